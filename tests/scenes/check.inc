// Claims that a scene makes while it is read. One that fails stops it with an error at the caller's line.
#macro Check(Holds)
  #if (!Holds) #error "this does not hold" #end
#end

#macro Same(Got, Wanted)
  #local Gap = color (Got - Wanted) * (Got - Wanted);
  #if (!(Gap.red + Gap.green + Gap.blue + Gap.filter + Gap.transmit < 1e-12))
    #error concat("got <", vstr(5, Got, ", ", 0, 7), ">")
  #end
#end

#macro Same_Text(Got, Wanted)
  #if (Got != Wanted) #error concat("got \"", Got, "\"") #end
#end

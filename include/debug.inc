// Messages that one switch turns on and off.
#ifndef (Debug_Inc_Temp)
#declare Debug_Inc_Temp = version;
#version 3.5;

#ifndef (DEBUG) #declare DEBUG = false; #end

#macro Set_Debug(On_) #declare DEBUG = On_; #end
#macro Debug_Message(Text_) #if (DEBUG) #debug Text_ #end #end
#macro Debug(Holds_, Text_) #if (Holds_) Debug_Message(Text_) #end #end
#macro Warning(Holds_, Text_) #if (Holds_) #warning Text_ #end #end
#macro Error(Holds_, Text_) #if (Holds_) #error Text_ #end #end

// Sets a flag that a scene's own include files may test, to announce themselves.
#macro Debug_Inc_Stack() #declare View_POV_Include_Stack = true; #end

#version Debug_Inc_Temp;
#end

// Values as text in the scene language. Width and Places are as for str().
#ifndef (STRINGS_INC_TEMP)
#declare STRINGS_INC_TEMP = version;
#version 3.5;

#macro Str(A_) str(A_, 0, -1) #end
#macro Vstr2D(A_, Width_, Places_) concat("<", vstr(2, <A_.u, A_.v>, ",", Width_, Places_), ">") #end
#macro Vstr(A_, Width_, Places_) concat("<", vstr(3, A_, ",", Width_, Places_), ">") #end
#macro VStr2D(A_) Vstr2D(A_, 0, -1) #end
#macro VStr(A_) Vstr(A_, 0, -1) #end

#macro CRGBStr(C_, Width_, Places_)
  concat("color rgb < ", vstr(3, <C_.red, C_.green, C_.blue>, ", ", Width_, Places_), ">")
#end
#macro CRGBFTStr(C_, Width_, Places_) concat("color rgbft < ", vstr(5, C_, ", ", Width_, Places_), ">") #end

#macro Triangle_Str(A_, B_, C_) concat("triangle {", VStr(A_), ",", VStr(B_), ",", VStr(C_), "}") #end
#macro Smooth_Triangle_Str(A_, Na_, B_, Nb_, C_, Nc_)
  concat("smooth_triangle {", VStr(A_), ",", VStr(Na_), ",", VStr(B_), ",", VStr(Nb_), ",",
    VStr(C_), ",", VStr(Nc_), "}")
#end

// Reads a string as scene text, by way of a file in the current folder.
#macro Parse_String(Text_)
  #fopen Parse_String_File_ "parse_string.tmp" write
  #write (Parse_String_File_, Text_)
  #fclose Parse_String_File_
  #include "parse_string.tmp"
#end

#version STRINGS_INC_TEMP;
#end

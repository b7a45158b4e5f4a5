// Presets, used as in radiosity { Rad_Settings(Radiosity_Normal, off, off) }.
#ifndef (Rad_Def2_Inc_Temp)
#declare Rad_Def2_Inc_Temp = version;
#version 3.5;

#declare Radiosity_Default = 0;       #declare Radiosity_Debug = 1;         #declare Radiosity_Fast = 2;
#declare Radiosity_Normal = 3;        #declare Radiosity_2Bounce = 4;       #declare Radiosity_Final = 5;
#declare Radiosity_OutdoorLQ = 6;     #declare Radiosity_OutdoorHQ = 7;     #declare Radiosity_OutdoorLight = 8;
#declare Radiosity_IndoorLQ = 9;      #declare Radiosity_IndoorHQ = 10;

// The switches say whether gathered light takes account of perturbed normals, and media.
#macro Rad_Settings(Preset_, Normals_, Media_)
  // For each preset: rays, error bound, bounces, and the finest pretrace.
  #local Table_ = array[11] {
    <35, 1.8, 2, 0.04>, <10, 0.3, 1, 0.02>, <80, 0.4, 1, 0.02>, <200, 0.3, 1, 0.01>, <200, 0.3, 2, 0.01>,
    <800, 0.2, 1, 0.004>, <80, 0.6, 1, 0.01>, <500, 0.1, 1, 0.004>, <50, 0.8, 1, 0.01>, <80, 0.7, 2, 0.01>,
    <400, 0.15, 3, 0.004>
  }
  #local Row_ = Table_[Preset_];
  count Row_.x error_bound Row_.y recursion_limit Row_.z pretrace_end Row_.t normal Normals_ media Media_
#end

#version Rad_Def2_Inc_Temp;
#end

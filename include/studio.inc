// A photographer's three lights, each a Warn light. The camera is taken to look along z; wrap a rig in a union and
// rotate it to suit another.
#ifndef (Studio_Inc_Temp)
#declare Studio_Inc_Temp = version;
#version 3.5;

// A light five radii from a subject. Azimuth is in degrees from the camera towards its right, and Elevation is above
// the horizon. A larger Focus narrows the pool of light.
#macro Studio_Lamp(Target_, Radius_, Azimuth_, Elevation_, Colour_, Focus_, Cone_)
  Target_ + vrotate(-5 * Radius_ * z, <Elevation_, -Azimuth_, 0>), color Colour_
  warn { point_at Target_ exponent Focus_ cone Cone_ }
#end

// The key shapes the subject, the fill lightens the key's shadows, and the rim outlines it from behind.
#macro Studio_Key(Target_, Radius_, Colour_)
  light_source { Studio_Lamp(Target_, Radius_, -40, 35, Colour_, 8, 60) }
#end
#macro Studio_Fill(Target_, Radius_, Colour_)
  light_source { Studio_Lamp(Target_, Radius_, 50, 10, Colour_, 2, 85) shadowless }
#end
#macro Studio_Rim(Target_, Radius_, Colour_)
  light_source { Studio_Lamp(Target_, Radius_, 150, 40, Colour_, 24, 30) }
#end

// All three, for a subject that fits in the sphere given.
#macro Studio_Rig(Target_, Radius_)
  Studio_Key(Target_, Radius_, rgb <1, 0.96, 0.9>)
  Studio_Fill(Target_, Radius_, rgb <0.27, 0.3, 0.35>)
  Studio_Rim(Target_, Radius_, rgb 0.9)
#end

#version Studio_Inc_Temp;
#end

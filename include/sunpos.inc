// The sun's place in the sky, to about a hundredth of a degree. North is z and east is x.
#ifndef (SunPos_Inc_Temp)
#declare SunPos_Inc_Temp = version;
#version 3.5;

// Gives a point 1e9 away, and declares it as SolarPosition with its altitude Al and azimuth Az in degrees.
// Meridian is that of the time zone, 15 degrees an hour. East and north are positive.
#macro SunPos(Year_, Month_, Day_, Hour_, Minute_, Meridian_, Latitude_, Longitude_)
  // Days since noon on 1 January 2000, counting years from March so that a leap day comes last.
  #local Y_ = Year_ - (Month_ < 3);
  #local Days_ = 365 * Y_ + floor(Y_ / 4) - floor(Y_ / 100) + floor(Y_ / 400)
    + floor((153 * mod(Month_ + 9, 12) + 2) / 5) + Day_ - 730426.5 + (Hour_ + Minute_ / 60 - Meridian_ / 15) / 24;
  #local Anomaly_ = radians(357.529 + 0.98560028 * Days_);
  #local Ecliptic_ = 280.459 + 0.98564736 * Days_ + 1.915 * sin(Anomaly_) + 0.02 * sin(2 * Anomaly_);
  #local Sidereal_ = 280.46062 + 360.98564737 * Days_ + Longitude_;

  // With z at the pole, then turned so that x is on the local meridian and y is east.
  #local Sun_ = vrotate(vrotate(x, z * Ecliptic_), <23.439 - 3.6e-7 * Days_, 0, -Sidereal_>);
  #local Local_ = vrotate(<Sun_.y, Sun_.x, Sun_.z>, -x * Latitude_);
  #declare Al = degrees(asin(Local_.y));
  #declare Az = mod(degrees(atan2(Local_.x, Local_.z)) + 360, 360);
  #declare SolarPosition = 1e9 * Local_;
  (SolarPosition)
#end

#version SunPos_Inc_Temp;
#end

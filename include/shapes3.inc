// Segments, prisms, pyramids, eggs, tubes and wire frames. Unless two ends are given they stand on the y axis.
#ifndef (Shapes3_Inc_Temp)
#declare Shapes3_Inc_Temp = version;
#version 3.5;
#include "shapes.inc"
#include "transforms.inc"
#include "math.inc"
#include "strings.inc"

// The part within Angle degrees of x, turning as rotate y does.
#macro Segment_of_Object(Object_, Angle_)
  #if (abs(Angle_) >= 360) object { Object_ }
  #else intersection { object { Object_ } object { Wedge(abs(Angle_)) rotate y * (90 + min(0, Angle_)) } }
  #end
#end
#macro Segment_of_Torus(Major_, Minor_, Angle_) Segment_of_Object(torus { Major_, Minor_ }, Angle_) #end
#macro Segment_of_CylinderRing(Outer_, Inner_, Height_, Angle_)
  #local Ring_ = difference { cylinder { 0, y * Height_, Outer_ } cylinder { -y * Height_, y * 2 * Height_, Inner_ } }
  Segment_of_Object(Ring_, Angle_)
#end

// Radii reach the middles of the faces.
#macro Pyramid_N(Sides_, Bottom_, Top_, Height_)
  #local Reach_ = max(Bottom_, Top_) / cos(pi / Sides_) * 1.001;
  intersection {
    box { <-Reach_, 0, -Reach_>, <Reach_, Height_, Reach_> }
    #for (I_, 1, Sides_)
      plane { <1, (Bottom_ - Top_) / Height_, 0>, 0 translate x * Bottom_ rotate y * 360 * I_ / Sides_ }
    #end
  }
#end
#macro Pyramid_N_AB(Sides_, A_, Ra_, B_, Rb_)
  object { Pyramid_N(Sides_, Ra_, Rb_, vlength(B_ - A_)) Point_At_Trans(B_ - A_) translate A_ }
#end
#macro Column_N(Sides_, Radius_, Height_) Pyramid_N(Sides_, Radius_, Radius_, Height_) #end
#macro Column_N_AB(Sides_, A_, B_, Radius_) Pyramid_N_AB(Sides_, A_, Radius_, B_, Radius_) #end

// A round shape of radius 1 with its halves stretched, standing on the origin.
#macro Egg_Of(Ball_, Lower_, Upper_)
  merge {
    intersection { object { Ball_ scale <1, Lower_, 1> } plane { y, 1e-6 } }
    intersection { object { Ball_ scale <1, Upper_, 1> } plane { -y, 1e-6 } }
    translate y * Lower_ scale 2 / (Lower_ + Upper_)
  }
#end
#macro Egg_Shape(Lower_, Upper_) Egg_Of(sphere { 0, 1 }, Lower_, Upper_) #end
#declare Egg = Egg_Shape(1.15, 1.55)

#macro Facetted_Sphere(Bands_, Sides_)
  intersection {
    box { <-2, -1, -2>, <2, 1, 2> }
    #for (I_, 1, Sides_) #for (J_, 1 - Bands_, Bands_ - 1)
      plane { x, 1 rotate z * 90 * J_ / Bands_ rotate y * 360 * I_ / Sides_ }
    #end #end
  }
#end
#macro Facetted_Egg_Shape(Bands_, Sides_, Lower_, Upper_) Egg_Of(Facetted_Sphere(Bands_, Sides_), Lower_, Upper_) #end
#macro Facetted_Egg(Bands_, Sides_) Facetted_Egg_Shape(Bands_, Sides_, 1.15, 1.55) #end

// A globe of parallels and meridians.
#macro Ring_Sphere(Radius_H_, Radius_V_, Wire_H_, Wire_V_, Parallels_, Meridians_)
  union {
    #for (I_, 1, Parallels_)
      #local Angle_ = pi * I_ / (Parallels_ + 1);
      torus { Radius_H_ * sin(Angle_), Wire_H_ translate y * Radius_H_ * cos(Angle_) }
    #end
    #for (I_, 1, Meridians_) torus { Radius_V_, Wire_V_ rotate <90, 180 * I_ / Meridians_, 0> } #end
  }
#end

// The edges of a pyramid as wires. Radii reach the corners (out) or the faces (in).
#macro Round_Pyramid_N_out(Sides_, A_, Ra_, B_, Rb_, Wire_, Filled_, Merge_)
  #local Height_ = vlength(B_ - A_);
  #local Step_ = y * 360 / Sides_;
  #local Low_ = x * Ra_;
  #local High_ = <Rb_, Height_, 0>;
  Joined(Merge_) {
    #for (I_, 1, Sides_)
      Joined(Merge_) {
        Round_Cone2(Low_, Wire_, High_, Wire_, Merge_)
        #if (Ra_ > 0) cylinder { Low_, vrotate(Low_, Step_), Wire_ } #end
        #if (Rb_ > 0) cylinder { High_, vrotate(High_, Step_), Wire_ } #end
        rotate Step_ * (I_ + 0.5)
      }
    #end
    #if (Filled_) Pyramid_N(Sides_, Ra_ * cos(pi / Sides_), Rb_ * cos(pi / Sides_), Height_) #end
    Point_At_Trans(B_ - A_) translate A_
  }
#end
#macro Round_Pyramid_N_in(Sides_, A_, Ra_, B_, Rb_, Wire_, Filled_, Merge_)
  Round_Pyramid_N_out(Sides_, A_, Ra_ / cos(pi / Sides_), B_, Rb_ / cos(pi / Sides_), Wire_, Filled_, Merge_)
#end

// Tubes with rounded rims.
#macro Rounded_Tube(Outer_, Inner_, Edge_, Height_, Merge_)
  Joined(Merge_) {
    difference { cylinder { y * Edge_, y * (Height_ - Edge_), Outer_ } cylinder { -y, y * (Height_ + 1), Inner_ } }
    Round_Rim(Outer_ - Edge_, Edge_, Edge_)
    Round_Rim(Outer_ - Edge_, Edge_, Height_ - Edge_)
    #if (Outer_ - Inner_ > 2 * Edge_)
      difference { cylinder { 0, y * Height_, Outer_ - Edge_ } cylinder { -y, y * (Height_ + 1), Inner_ + Edge_ } }
      Round_Rim(Inner_ + Edge_, Edge_, Edge_)
      Round_Rim(Inner_ + Edge_, Edge_, Height_ - Edge_)
    #end
  }
#end
#macro Rounded_Tube_AB(A_, B_, Outer_, Inner_, Edge_, Merge_)
  object { Rounded_Tube(Outer_, Inner_, Edge_, vlength(B_ - A_), Merge_) Point_At_Trans(B_ - A_) translate A_ }
#end
#macro Round_Cylinder_Tube(A_, B_, Radius_, Edge_, Filled_, Merge_)
  #if (Filled_) Round_Cylinder(A_, B_, Radius_, Edge_, Merge_)
  #else Rounded_Tube_AB(A_, B_, Radius_, Radius_ - 2 * Edge_, Edge_, Merge_)
  #end
#end

// A regular polygon of tubes about the z axis, with one side crossing +x at Radius, and corners of radius Corner.
#macro Round_N_Tube_Polygon(Sides_, Tube_, Radius_, Corner_, Filled_, Merge_)
  #local Half_ = (Radius_ - Corner_) * tan(pi / Sides_);
  #local Centre_ = <Radius_ - Corner_, Half_, 0>;
  Joined(Merge_) {
    #for (I_, 1, Sides_)
      Joined(Merge_) {
        #if (Half_ > 0) cylinder { <Radius_, -Half_ - 1e-6, 0>, <Radius_, Half_ + 1e-6, 0>, Tube_ } #end
        #if (Corner_ > 0)
          object { Segment_of_Torus(Corner_, Tube_, 360 / Sides_) rotate 90 * x translate Centre_ }
        #else sphere { Centre_, Tube_ }
        #end
        #if (Filled_ & Half_ > 0) box { <0, -Half_, -Tube_>, <Radius_, Half_, Tube_> } #end
        #if (Filled_ & Corner_ > 0) cylinder { Centre_ - z * Tube_, Centre_ + z * Tube_, Corner_ } #end
        rotate z * 360 * I_ / Sides_
      }
    #end
  }
#end

// A tube along the outline of a belt about two wheels: the Lower at the origin, and the Upper at y = Distance.
#macro Round_Conic_Torus(Distance_, Upper_, Lower_, Tube_, Merge_)
  #local Sine_ = (Lower_ - Upper_) / Distance_;
  #local Out_ = <sqrt(1 - Sine_ * Sine_), Sine_, 0>;
  #local Angle_ = degrees(asin(Sine_));
  Joined(Merge_) {
    object { Segment_of_Torus(Upper_, Tube_, 180 - 2 * Angle_) rotate <90, 0, Angle_> translate y * Distance_ }
    object { Segment_of_Torus(Lower_, Tube_, 180 + 2 * Angle_) rotate <90, 0, 180 - Angle_> }
    #for (Side_, -1, 1, 2) cylinder { Out_ * Lower_, Out_ * Upper_ + y * Distance_, Tube_ scale <Side_, 1, 1> } #end
  }
#end

// The solid within such a belt, from z = 0 to -Length, with its edges rounded off.
#macro Round_Conic_Prism(Distance_, Upper_, Lower_, Length_, Edge_, Merge_)
  #local Sine_ = (Lower_ - Upper_) / Distance_;
  #local Out_ = <sqrt(1 - Sine_ * Sine_), Sine_, 0>;
  Joined(Merge_) {
    #for (Inset_, 0, 1) // the whole outline without the ends, and the whole length without the rim
      #local Near_ = (Inset_ - 1) * Edge_;
      #local Far_ = -Length_ - Near_;
      #local Low_ = Out_ * (Lower_ - Inset_ * Edge_);
      #local High_ = Out_ * (Upper_ - Inset_ * Edge_) + y * Distance_;
      #if (Near_ > Far_)
        cylinder { z * Near_, z * Far_, Lower_ - Inset_ * Edge_ }
        cylinder { z * Near_, z * Far_, Upper_ - Inset_ * Edge_ translate y * Distance_ }
        prism {
          -Near_, -Far_, 5,
          <Low_.x, Low_.y>, <High_.x, High_.y>, <-High_.x, High_.y>, <-Low_.x, Low_.y>, <Low_.x, Low_.y>
          rotate -90 * x
        }
      #end
      object {
        Round_Conic_Torus(Distance_, Upper_ - Edge_, Lower_ - Edge_, Edge_, Merge_)
        translate -z * (Inset_ ? Length_ - Edge_ : Edge_)
      }
    #end
  }
#end

// The lower half of a hollow cylinder along x, with a rounded rim that is stretched upwards by Rim_Scale.
#macro Trough_Of(Length_, Radius_, Corner_, Wall_, Rim_Scale_, Merge_)
  #local Half_ = <Length_ / 2, 0, Radius_>;
  #local Centre_ = Half_ - Corner_ * <1, 0, 1>;
  #local Middle_ = Half_ - Wall_ / 2 * <1, 0, 1>;
  #local Inner_ = x * (Length_ / 2 - Wall_);
  Joined(Merge_) {
    difference {
      Round_Cylinder(-x * Length_ / 2, x * Length_ / 2, Radius_, Corner_, yes)
      #if (Corner_ > Wall_) Round_Cylinder(-Inner_, Inner_, Radius_ - Wall_, Corner_ - Wall_, yes)
      #else cylinder { -Inner_, Inner_, Radius_ - Wall_ }
      #end
      plane { -y, 0 }
    }
    #for (X_, -1, 1, 2) #for (Z_, -1, 1, 2)
      Joined(Merge_) {
        object { Segment_of_Torus(max(Corner_ - Wall_ / 2, 1e-6), Wall_ / 2, -90) translate Centre_ }
        #if (Centre_.x > 0) cylinder { <-1e-6, 0, Middle_.z>, <Centre_.x + 1e-6, 0, Middle_.z>, Wall_ / 2 } #end
        #if (Centre_.z > 0) cylinder { <Middle_.x, 0, -1e-6>, <Middle_.x, 0, Centre_.z + 1e-6>, Wall_ / 2 } #end
        scale <X_, Rim_Scale_, Z_>
      }
    #end #end
  }
#end
// With round ends, and a wall as thick as Border.
#macro Half_Hollowed_Rounded_Cylinder1(Length_, Radius_, Border_, Rim_Scale_, Merge_)
  Trough_Of(Length_, Radius_, Radius_, Border_, Rim_Scale_, Merge_)
#end
// With flat ends, and a wall twice as thick. As in POV-Ray, it is shorter than Length by twice the Corner.
#macro Half_Hollowed_Rounded_Cylinder2(Length_, Radius_, Corner_, Border_, Rim_Scale_, Merge_)
  Trough_Of(Length_ - 2 * Corner_, Radius_, Corner_, 2 * Border_, Rim_Scale_, Merge_)
#end

#version Shapes3_Inc_Temp;
#end

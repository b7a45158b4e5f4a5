// Macros that give a transform, for use wherever rotate or scale may stand.
#ifndef (TRANSFORMS_INC_TEMP)
#declare TRANSFORMS_INC_TEMP = version;
#version 3.5;
#include "math.inc"

// Sends x, y and z to the three vectors, and the origin to the fourth.
#macro Matrix_Trans(X_, Y_, Z_, Origin_)
  #local A_ = X_ + <0, 0, 0>;
  #local B_ = Y_ + <0, 0, 0>;
  #local C_ = Z_ + <0, 0, 0>;
  #local D_ = Origin_ + <0, 0, 0>;
  transform { matrix <A_.x, A_.y, A_.z, B_.x, B_.y, B_.z, C_.x, C_.y, C_.z, D_.x, D_.y, D_.z> }
#end
#macro Shear_Trans(X_, Y_, Z_) Matrix_Trans(X_, Y_, Z_, 0) #end

#macro Axial_Scale_Trans(Axis_, Factor_)
  #local Unit_ = vnormalize(Axis_);
  #local Gain_ = Unit_ * (Factor_ - 1);
  Shear_Trans(x + Gain_ * Unit_.x, y + Gain_ * Unit_.y, z + Gain_ * Unit_.z)
#end

#macro Axis_Rotate_Trans(Axis_, Angle_)
  Shear_Trans(vaxis_rotate(x, Axis_, Angle_), vaxis_rotate(y, Axis_, Angle_), vaxis_rotate(z, Axis_, Angle_))
#end

#macro Rotate_Around_Trans(Angles_, Pivot_) transform { translate -Pivot_ rotate Angles_ translate Pivot_ } #end

// The smallest turn that takes one direction to another.
#macro Reorient_Trans(From_, To_)
  #local Pivot_ = vcross(vnormalize(From_), vnormalize(To_));
  #local Turn_ = degrees(atan2(vlength(Pivot_), VCos_Angle(From_, To_)));
  #if (vlength(Pivot_) = 0) #local Pivot_ = VPerp_To_Vector(From_); #end
  Axis_Rotate_Trans(Pivot_, Turn_)
#end

// A turn that takes y to a direction.
#macro Point_At_Trans(Direction_)
  #local Up_ = vnormalize(Direction_);
  #local Side_ = VPerp_To_Vector(Up_);
  Shear_Trans(Side_, Up_, vcross(Side_, Up_))
#end

// Centres an object's bounding box on the axes given, as in x + z.
#macro Center_Trans(Object_, Axes_)
  transform { translate -Axes_ * (min_extent(Object_) + max_extent(Object_)) / 2 }
#end

// Moves the sides of the bounding box that are given, as in x - y, to a point.
#macro Align_Trans(Object_, Sides_, Point_)
  #local S_ = Sides_ + <0, 0, 0>;
  #local High_ = <(S_.x > 0), (S_.y > 0), (S_.z > 0)>;
  #local Low_ = <(S_.x < 0), (S_.y < 0), (S_.z < 0)>;
  transform { translate High_ * (Point_ - max_extent(Object_)) + Low_ * (Point_ - min_extent(Object_)) }
#end

// Puts an object on a spline with its z axis ahead, leaning into the bend that it sees within Foresight.
#macro Spline_Trans(Path_, Time_, Sky_, Foresight_, Banking_)
  #local Here_ = <0, 0, 0> + Path_(Time_);
  #local Ahead_ = <0, 0, 0> + Path_(Time_ + Foresight_) - Here_;
  #local Behind_ = Here_ - Path_(Time_ - Foresight_);
  #local Forward_ = vnormalize(Ahead_);
  #local Right_ = VPerp_To_Plane(Sky_, Forward_);
  #local Up_ = vcross(Forward_, Right_);
  #local Bend_ = VRotationD(VProject_Plane(Ahead_, Sky_), VProject_Plane(Behind_, Sky_), Sky_);
  transform { rotate z * Bend_ * Banking_ Matrix_Trans(Right_, Up_, Forward_, Here_) }
#end

// Where a transform, or its inverse, takes a point.
#macro vtransform(Point_, Transform_)
  #local Move_ = function { transform { Transform_ } }
  #local At_ = Point_ + <0, 0, 0>;
  #local Moved_ = Move_(At_.x, At_.y, At_.z);
  (Moved_)
#end
#macro vinv_transform(Point_, Transform_) vtransform(Point_, transform { Transform_ inverse }) #end

#version TRANSFORMS_INC_TEMP;
#end

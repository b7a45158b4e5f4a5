// Macros that measure objects, and that build rounded shapes, lettering and height fields.
#ifndef (Shapes_Inc_Temp)
#declare Shapes_Inc_Temp = version;
#version 3.5;
#include "shapes_old.inc"
#include "consts.inc"
#include "transforms.inc"
#include "strings.inc"
#include "math.inc"

// Whether a ray hits an object. If it does, the last arguments are set to the point and the normal.
#macro IsectN(From_, Along_, Object_, Point_, Normal_)
  #local Facing_ = <0, 0, 0>;
  #local Hit_ = trace(Object_, From_, Along_, Facing_);
  #if (vlength(Facing_) > 0) #declare Point_ = Hit_; #declare Normal_ = Facing_; #end
  (vlength(Facing_) > 0)
#end
#macro Isect(From_, Along_, Object_, Point_) IsectN(From_, Along_, Object_, Point_, <0, 0, 0>) #end

#macro Extents(Object_, Low_, High_) #declare Low_ = min_extent(Object_); #declare High_ = max_extent(Object_); #end
#macro Center_Object(Object_, Axes_) object { Object_ Center_Trans(Object_, Axes_) } #end
#macro Align_Object(Object_, Sides_, Point_) object { Object_ Align_Trans(Object_, Sides_, Point_) } #end

#macro Spheroid(Centre_, Radii_) sphere { 0, 1 scale Radii_ translate Centre_ } #end
#macro Quad(A_, B_, C_, D_) triangle { A_, B_, C_ } triangle { A_, C_, D_ } #end
#macro Smooth_Quad(A_, Na_, B_, Nb_, C_, Nc_, D_, Nd_)
  smooth_triangle { A_, Na_, B_, Nb_, C_, Nc_ }
  smooth_triangle { A_, Na_, C_, Nc_, D_, Nd_ }
#end

// An unbounded slice about y, from z round towards x.
#macro Wedge(Angle_)
  #if (clamp(Angle_, 0, 360) < 180) intersection #else merge #end { plane { -x, 0 } plane { x, 0 rotate y * Angle_ } }
#end

// The rounded shapes are each a merge, which suits glass, or else a union, which is faster.
#macro Joined(Merge_) #if (Merge_) merge #else union #end #end

// The twelve edges and eight corners of a box, as rods and balls that lie within it; then perhaps its faces.
#macro Box_Frame(A_, B_, Radius_, Filled_, Merge_)
  #local Half_ = (B_ - A_) / 2 + <0, 0, 0>;
  #local Half_ = <abs(Half_.x), abs(Half_.y), abs(Half_.z)> - Radius_;
  #local Axes_ = array[3] { x, y, z }
  Joined(Merge_) {
    #for (I_, 0, 7)
      #local Signs_ = <mod(I_, 2), mod(div(I_, 2), 2), div(I_, 4)> * 2 - 1;
      sphere { Signs_ * Half_, Radius_ }
      #for (J_, 0, 2)
        #if (vdot(Signs_, Axes_[J_]) > 0 & vdot(Half_, Axes_[J_]) != 0)
          cylinder { Signs_ * Half_, Signs_ * Half_ * (1 - 2 * Axes_[J_]), Radius_ }
        #end
      #end
    #end
    #if (Filled_) #for (J_, 0, 2) box { -Half_ - Radius_ * Axes_[J_], Half_ + Radius_ * Axes_[J_] } #end #end
    translate (A_ + B_) / 2
  }
#end
#macro Wire_Box(A_, B_, Radius_, Merge_) Box_Frame(A_, B_, Radius_, no, Merge_) #end
#macro Round_Box(A_, B_, Edge_, Merge_) Box_Frame(A_, B_, Edge_, yes, Merge_) #end

// A cone with its two rims rounded off.
#macro Round_Cone(A_, Ra_, B_, Rb_, Edge_, Merge_)
  #local Length_ = vlength(B_ - A_);
  #local Slope_ = (Rb_ - Ra_) / Length_;
  #local Out_ = vnormalize(<1, -Slope_, 0>) * Edge_; // from the middle of a rim's tube to the side
  #local Ring_A_ = Ra_ + Slope_ * (Edge_ + Out_.y) - Out_.x;
  #local Ring_B_ = Rb_ - Slope_ * (Edge_ - Out_.y) - Out_.x;
  Joined(Merge_) {
    cone { y * (Edge_ + Out_.y), Ring_A_ + Out_.x, y * (Length_ - Edge_ + Out_.y), Ring_B_ + Out_.x }
    #if (Slope_ = 0)
      #if (Ring_A_ > 0) cylinder { 0, y * Length_, Ring_A_ } #end
    #else
      #if (Ring_A_ > 0) cylinder { 0, y * 2 * Edge_, Ring_A_ } #end
      #if (Ring_B_ > 0) cylinder { y * (Length_ - 2 * Edge_), y * Length_, Ring_B_ } #end
    #end
    Round_Rim(Ring_A_, Edge_, Edge_)
    Round_Rim(Ring_B_, Edge_, Length_ - Edge_)
    Point_At_Trans(B_ - A_) translate A_
  }
#end
#macro Round_Rim(Ring_, Tube_, Height_)
  #if (Ring_ > 0) torus { Ring_, Tube_ translate y * Height_ } #else sphere { y * Height_, Tube_ } #end
#end
#macro Round_Cylinder(A_, B_, Radius_, Edge_, Merge_) Round_Cone(A_, Radius_, B_, Radius_, Edge_, Merge_) #end

// The cone that touches two spheres.
#macro Connect_Spheres(A_, Ra_, B_, Rb_)
  #local Sine_ = (Ra_ - Rb_) / vlength(B_ - A_);
  #local Shift_ = vnormalize(B_ - A_) * Sine_;
  cone { A_ + Ra_ * Shift_, Ra_ * sqrt(1 - Sine_ * Sine_), B_ + Rb_ * Shift_, Rb_ * sqrt(1 - Sine_ * Sine_) }
#end

// A cone with a ball at each end. Round_Cone2 is given the balls, and Round_Cone3 the cone.
#macro Round_Cone2(A_, Ra_, B_, Rb_, Merge_)
  Joined(Merge_) {
    sphere { A_, Ra_ }
    sphere { B_, Rb_ }
    #if (vlength(B_ - A_) > abs(Ra_ - Rb_)) Connect_Spheres(A_, Ra_, B_, Rb_) #end
  }
#end
#macro Round_Cone3(A_, Ra_, B_, Rb_, Merge_)
  #local Slope_ = (Rb_ - Ra_) / vlength(B_ - A_);
  #local Shift_ = vnormalize(B_ - A_) * Slope_;
  #local Swell_ = sqrt(1 + Slope_ * Slope_);
  Round_Cone2(A_ + Ra_ * Shift_, Ra_ * Swell_, B_ + Rb_ * Shift_, Rb_ * Swell_, Merge_)
#end

#macro Wire_Box_Union(A_, B_, Radius_) Wire_Box(A_, B_, Radius_, no) #end
#macro Wire_Box_Merge(A_, B_, Radius_) Wire_Box(A_, B_, Radius_, yes) #end
#macro Round_Box_Union(A_, B_, Edge_) Round_Box(A_, B_, Edge_, no) #end
#macro Round_Box_Merge(A_, B_, Edge_) Round_Box(A_, B_, Edge_, yes) #end
#macro Round_Cylinder_Union(A_, B_, Radius_, Edge_) Round_Cylinder(A_, B_, Radius_, Edge_, no) #end
#macro Round_Cylinder_Merge(A_, B_, Radius_, Edge_) Round_Cylinder(A_, B_, Radius_, Edge_, yes) #end
#macro Round_Cone_Union(A_, Ra_, B_, Rb_, Edge_) Round_Cone(A_, Ra_, B_, Rb_, Edge_, no) #end
#macro Round_Cone_Merge(A_, Ra_, B_, Rb_, Edge_) Round_Cone(A_, Ra_, B_, Rb_, Edge_, yes) #end
#macro Round_Cone2_Union(A_, Ra_, B_, Rb_) Round_Cone2(A_, Ra_, B_, Rb_, no) #end
#macro Round_Cone2_Merge(A_, Ra_, B_, Rb_) Round_Cone2(A_, Ra_, B_, Rb_, yes) #end
#macro Round_Cone3_Union(A_, Ra_, B_, Rb_) Round_Cone3(A_, Ra_, B_, Rb_, no) #end
#macro Round_Cone3_Merge(A_, Ra_, B_, Rb_) Round_Cone3(A_, Ra_, B_, Rb_, yes) #end

// A cone whose ends are ellipses, with half-axes Ax and Ay at A, and Bx and By at B.
#macro Supercone(A_, Ax_, Ay_, B_, Bx_, By_)
  // The squares of the half-axes, as coefficients of 1, z and z^2.
  #local P_ = <Ax_ * Ax_, 2 * Ax_ * (Bx_ - Ax_), pow(Bx_ - Ax_, 2)>;
  #local Q_ = <Ay_ * Ay_, 2 * Ay_ * (By_ - Ay_), pow(By_ - Ay_, 2)>;
  intersection {
    polynomial {
      4,
      xyz(2, 0, 0): Q_.x, xyz(2, 0, 1): Q_.y, xyz(2, 0, 2): Q_.z,
      xyz(0, 2, 0): P_.x, xyz(0, 2, 1): P_.y, xyz(0, 2, 2): P_.z,
      xyz(0, 0, 0): -P_.x * Q_.x, xyz(0, 0, 1): -P_.x * Q_.y - P_.y * Q_.x,
      xyz(0, 0, 2): -P_.x * Q_.z - P_.y * Q_.y - P_.z * Q_.x,
      xyz(0, 0, 3): -P_.y * Q_.z - P_.z * Q_.y, xyz(0, 0, 4): -P_.z * Q_.z
      sturm
    }
    cylinder { 0, z, 1.001 * max(abs(Ax_), abs(Ay_), abs(Bx_), abs(By_)) }
    scale <1, 1, vlength(B_ - A_)> Reorient_Trans(z, B_ - A_) translate A_
  }
#end

// A torus whose ring and tube grow squarer as their two controls fall from 1 towards 0.
#macro Supertorus(Major_, Minor_, Ring_, Tube_, Accuracy_, Gradient_)
  #local Norm_ = function { pow(pow(abs(x), 2 / z) + pow(abs(y), 2 / z), z / 2) }
  #local Reach_ = <Major_ + Minor_, Minor_, Major_ + Minor_>;
  isosurface {
    function { Norm_(Norm_(x, z, Ring_) - Major_, y, Tube_) - Minor_ }
    contained_by { box { -Reach_, Reach_ } }
    accuracy Accuracy_ max_gradient (Gradient_ < 1 ? 2 : Gradient_)
  }
#end

// Lettering. Text_Width ends at the last letter's ink, and Text_Space where a next letter would begin.
#macro Text_Width(Font_, Text_, Size_, Spacing_)
  #local Set_ = text { ttf Font_ Text_ 1, x * Spacing_ }
  (Size_ * (max_extent(Set_).x - min_extent(Set_).x))
#end
#macro Text_Space(Font_, Text_, Size_, Spacing_)
  (Text_Width(Font_, concat("|", Text_, "|"), Size_, Spacing_) - Text_Width(Font_, "||", Size_, Spacing_))
#end

#macro Bevelled_Text(Font_, Text_, Cuts_, Angle_, Bevel_, Depth_, Offset_, Merge_)
  #local Set_ = text { ttf Font_ Text_ 1, Offset_ * <1, 1, 0> }
  Joined(Merge_) {
    object { Set_ scale <1, 1, Depth_ - Bevel_> translate z * Bevel_ }
    intersection {
      #for (I_, 0, Cuts_ - 1)
        #local Lean_ = vrotate(x * tan(radians(Angle_)), z * 360 * I_ / Cuts_);
        object {
          Set_ translate -z scale <1, 1, Bevel_ * (1 + I_ * 1e-4)>
          Shear_Trans(x, y, z + Lean_) translate z * Bevel_ * 1.001
        }
      #end
    }
  }
#end

#declare Align_Left = 1;
#declare Align_Right = 2;
#declare Align_Center = 3;

// Letters round a circle about z, from Angle degrees anticlockwise of x; Inverted turns their tops inwards.
#macro Circle_Text(Font_, Text_, Size_, Spacing_, Depth_, Radius_, Inverted_, Align_, Angle_)
  Circle_Text_Valigned(Font_, Text_, Size_, Spacing_, Depth_, Radius_, Inverted_, Align_, Angle_, 0)
#end
// The same, with each letter tilted back about its base by so many degrees.
#macro Circle_Text_Valigned(Font_, Text_, Size_, Spacing_, Depth_, Radius_, Inverted_, Align_, Angle_, Tilt_)
  #local Turn_ = (Inverted_ ? 1 : -1) * degrees(1 / Radius_); // for each unit along the line
  #local Start_ = -Text_Width(Font_, Text_, Size_, Spacing_) * (Align_ = Align_Center ? 0.5 : Align_ = Align_Right);
  #local Line_ = text { ttf Font_ Text_ 1, 0 }
  #local Base_ = (Inverted_ ? -Radius_ - Size_ * max_extent(Line_).y : Radius_);
  union {
    #for (I_, 1, strlen(Text_))
      #local Letter_ = substr(Text_, I_, 1);
      #if (strcmp(Letter_, " "))
        #local Half_ = Text_Width(Font_, Letter_, Size_, Spacing_) / 2;
        #local Along_ = Start_ + Text_Width(Font_, substr(Text_, 1, I_), Size_, Spacing_) - Half_;
        text {
          ttf Font_ Letter_ Depth_, 0 scale <Size_, Size_, 1> #if (Tilt_ != 0) rotate x * Tilt_ #end
          translate <-Half_, Base_, 0>
          rotate z * (Angle_ + (Inverted_ ? 90 : -90) + Turn_ * Along_)
        }
      #end
    #end
  }
#end

// Height fields: a mesh of Res.u by Res.v vertices, raised by a function. By_Uv reads the function over the unit
// square in x and y rather than on the surface; Uv_Texture maps a texture in that way. File is ignored.
// Form is 0 to 3 for a square, sphere, cylinder or torus, whose sizes are in Size.
#macro HF_Point(Fn_, By_Uv_, Form_, Size_, Depth_, Place_, U_, V_)
  #switch (Form_)
    #case (0) #local Out_ = y; #local At_ = Size_ * <U_, 0, V_>; #break
    #case (1) #local Out_ = vrotate(vrotate(-y, z * 180 * V_), -y * 360 * U_); #local At_ = Out_ * Size_.x; #break
    #case (2) #local Out_ = vrotate(x, -y * 360 * U_); #local At_ = Out_ * Size_.x + y * Size_.y * V_; #break
    #else
      #local Out_ = vrotate(vrotate(-x, z * 360 * V_), -y * 360 * U_);
      #local At_ = vrotate(x * Size_.x, -y * 360 * U_) + Out_ * Size_.y;
  #end
  #local Read_ = Place_(At_.x, At_.y, At_.z);
  #if (By_Uv_) #local Read_ = <U_, V_, 0>; #end
  #local At_ = At_ + Out_ * Depth_ * Fn_(Read_.x, Read_.y, Read_.z);
  Place_(At_.x, At_.y, At_.z)
#end

#macro HF_Mesh(Fn_, By_Uv_, Uv_Texture_, Res_, Smooth_, Form_, Size_, Depth_, Transform_)
  #local Place_ = function { transform { Transform_ } }
  #local Nu_ = Res_.u - 1;
  #local Nv_ = Res_.v - 1;
  #local Count_ = (Nu_ + 1) * (Nv_ + 1);
  #local Grid_ = array[Nu_ + 3][Nv_ + 3]; // with a border, for the normals
  #for (J_, -1, Nv_ + 1) #for (I_, -1, Nu_ + 1)
    #local Across_ = (I_ - (Form_ > 0) * Nu_ * floor(I_ / Nu_)) / Nu_;
    #local Up_ = (J_ - (Form_ = 3) * Nv_ * floor(J_ / Nv_)) / Nv_;
    #local Grid_[I_ + 1][J_ + 1] = HF_Point(Fn_, By_Uv_, Form_, Size_, Depth_, Place_, Across_, Up_);
  #end #end
  mesh2 {
    vertex_vectors { Count_ #for (J_, 1, Nv_ + 1) #for (I_, 1, Nu_ + 1) , Grid_[I_][J_] #end #end }
    #if (Smooth_)
      normal_vectors {
        Count_
        #for (J_, 1, Nv_ + 1) #for (I_, 1, Nu_ + 1)
          #local Rise_ = Grid_[I_][J_ + 1] - Grid_[I_][J_ - 1];
          #local Facing_ = vcross(Rise_, Grid_[I_ + 1][J_] - Grid_[I_ - 1][J_]);
          , #if (vlength(Facing_) > 0) vnormalize(Facing_) #else (J_ = 1 ? -y : y) #end
        #end #end
      }
    #end
    #if (Uv_Texture_) uv_vectors { Count_ #for (J_, 0, Nv_) #for (I_, 0, Nu_) , <I_ / Nu_, J_ / Nv_> #end #end } #end
    face_indices {
      2 * Nu_ * Nv_
      #for (J_, 0, Nv_ - 1) #for (I_, 0, Nu_ - 1)
        #local First_ = J_ * (Nu_ + 1) + I_;
        , <First_, First_ + Nu_ + 1, First_ + Nu_ + 2>, <First_, First_ + Nu_ + 2, First_ + 1>
      #end #end
    }
    #if (Uv_Texture_) uv_mapping #end
  }
#end

#macro HF_Square(Fn_, By_Uv_, Uv_Texture_, Res_, Smooth_, File_, Low_, High_)
  #local Span_ = <0, 0, 0> + High_ - Low_;
  HF_Mesh(Fn_, By_Uv_, Uv_Texture_, Res_, Smooth_, 0, Span_, Span_.y, transform { translate Low_ })
#end
#macro HF_Sphere(Fn_, By_Uv_, Uv_Texture_, Res_, Smooth_, File_, Centre_, Radius_, Depth_)
  HF_Mesh(Fn_, By_Uv_, Uv_Texture_, Res_, Smooth_, 1, x * Radius_, Depth_, transform { translate Centre_ })
#end
#macro HF_Cylinder(Fn_, By_Uv_, Uv_Texture_, Res_, Smooth_, File_, A_, B_, Radius_, Depth_)
  #local Stand_ = transform { rotate -90 * y Reorient_Trans(y, B_ - A_) translate A_ }
  HF_Mesh(Fn_, By_Uv_, Uv_Texture_, Res_, Smooth_, 2, <Radius_, vlength(B_ - A_), 0>, Depth_, Stand_)
#end
#macro HF_Torus(Fn_, By_Uv_, Uv_Texture_, Res_, Smooth_, File_, Major_, Minor_, Depth_)
  HF_Mesh(Fn_, By_Uv_, Uv_Texture_, Res_, Smooth_, 3, <Major_, Minor_, 0>, Depth_, transform { scale 1 })
#end

#version Shapes_Inc_Temp;
#end

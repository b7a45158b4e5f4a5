// Functions of numbers, statistics, vector algebra and numerical derivatives.
#ifndef (MATH_INC_TEMP)
#declare MATH_INC_TEMP = version;
#version 3.5;
#include "functions.inc"

// Trigonometry in degrees.
#declare sind = function(x) { sin(radians(x)) }    #declare cosd = function(x) { cos(radians(x)) }
#declare tand = function(x) { tan(radians(x)) }    #declare asind = function(x) { degrees(asin(x)) }
#declare acosd = function(x) { degrees(acos(x)) }  #declare atand = function(x) { degrees(atan(x)) }
#declare atan2d = function(x, y) { degrees(atan2(x, y)) }

#declare max3 = function { max(x, y, z) }
#declare min3 = function { min(x, y, z) }
#declare even = function(x) { select(mod(x, 2), 0, 1, 0) }
#declare odd = function(x) { 1 - even(x) }
#declare f_sqr = function(x) { x * x }
#declare sgn = function(x) { select(x, -1, 0, 1) }

// Each takes (value, low, high). clip stops at the ends, clamp wraps round, and adj_range maps 0..1 onto the range.
#declare clip = function { min(z, max(x, y)) }
#declare clamp = function { x - (z - y) * floor((x - y) / (z - y)) }
#declare adj_range = function { y + x * (z - y) }
#declare adj_range2 = function(x, In_Low_, In_High_, Low_, High_) {
  adj_range((x - In_Low_) / (In_High_ - In_Low_), Low_, High_)
}

// Goes from From to To as At goes from Start to End: along a cosine if Power is 0, or else along that power.
#macro Interpolate(At_, Start_, End_, From_, To_, Power_)
  #local Part_ = (At_ - Start_) / (End_ - Start_);
  (From_ + (To_ - From_) * #if (Power_ = 0) (1 - cos(pi * Part_)) / 2 #else pow(Part_, Power_) #end)
#end

// Statistics of an array.
#macro Mean(Values_)
  #local Sum_ = Values_[0];
  #for (I_, 1, dimension_size(Values_, 1) - 1) #local Sum_ = Sum_ + Values_[I_]; #end
  (Sum_ / dimension_size(Values_, 1))
#end

#macro Std_Dev(Values_, Mean_)
  #local Sum_ = 0;
  #for (I_, 0, dimension_size(Values_, 1) - 1) #local Sum_ = Sum_ + pow(Values_[I_] - Mean_, 2); #end
  sqrt(Sum_ / dimension_size(Values_, 1))
#end

// Declares StatisticsArray: count, mean, least, greatest, standard deviation.
#macro GetStats(Values_)
  #local Low_ = Values_[0];
  #local High_ = Low_;
  #for (I_, 1, dimension_size(Values_, 1) - 1)
    #local Low_ = min(Low_, Values_[I_]);
    #local High_ = max(High_, Values_[I_]);
  #end
  #local Middle_ = Mean(Values_);
  #local Spread_ = Std_Dev(Values_, Middle_);
  #declare StatisticsArray = array[5] { dimension_size(Values_, 1), Middle_, Low_, High_, Spread_ }
#end

// Declares HistogramArray: for each bin, its centre and its count.
#macro Histogram(Values_, Bins_)
  GetStats(Values_)
  #local Width_ = (StatisticsArray[3] - StatisticsArray[2]) / Bins_;
  #declare HistogramArray = array[Bins_][2];
  #for (I_, 0, Bins_ - 1)
    #declare HistogramArray[I_][0] = StatisticsArray[2] + (I_ + 0.5) * Width_;
    #declare HistogramArray[I_][1] = 0;
  #end
  #for (I_, 0, StatisticsArray[0] - 1)
    #local Bin_ = min(Bins_ - 1, floor((Values_[I_] - StatisticsArray[2]) / max(Width_, 1e-9)));
    #declare HistogramArray[Bin_][1] = HistogramArray[Bin_][1] + 1;
  #end
#end

// Vectors of three components.
#macro VSqr(A_) (A_ * A_) #end
#macro VPow(A_, P_) <pow(A_.x, P_), pow(A_.y, P_), pow(A_.z, P_)> #end
#macro VEq(A_, B_) (A_.x = B_.x & A_.y = B_.y & A_.z = B_.z) #end
#macro VZero(A_) (A_.x = 0 & A_.y = 0 & A_.z = 0) #end
#macro VMin(A_) min(A_.x, A_.y, A_.z) #end
#macro VMax(A_) max(A_.x, A_.y, A_.z) #end
#macro VDist(A_, B_) vlength(A_ - B_) #end
#macro VWith_Len(A_, Length_) (vnormalize(A_) * Length_) #end
#macro VCos_Angle(A_, B_) vdot(vnormalize(A_), vnormalize(B_)) #end
#macro VAngle(A_, B_) acos(max(-1, min(1, VCos_Angle(A_, B_)))) #end
#macro VAngleD(A_, B_) degrees(VAngle(A_, B_)) #end
#macro VRotation(A_, B_, Axis_) (VAngle(A_, B_) * (vdot(Axis_, vcross(A_, B_)) < 0 ? -1 : 1)) #end
#macro VRotationD(A_, B_, Axis_) degrees(VRotation(A_, B_, Axis_)) #end
#macro VProject_Axis(A_, Axis_) (Axis_ * vdot(A_, Axis_) / vdot(Axis_, Axis_)) #end
#macro VProject_Plane(A_, Normal_) (A_ - VProject_Axis(A_, Normal_)) #end
#macro VPerp_To_Plane(A_, B_) vnormalize(vcross(A_, B_)) #end
#macro VPerp_Adjust(A_, Axis_) vnormalize(VProject_Plane(A_, Axis_)) #end

// A unit vector square to this one and to the axis along which it is shortest.
#macro VPerp_To_Vector(A_)
  #local Least_ = min(abs(A_.x), abs(A_.y), abs(A_.z));
  #local Square_ = vcross(A_, (abs(A_.z) = Least_ ? z : (abs(A_.y) = Least_ ? y : x)));
  (Square_ / max(vlength(Square_), 1e-300))
#end

// Vectors of five.
#macro VPow5D(A_, P_) <pow(A_.x, P_), pow(A_.y, P_), pow(A_.z, P_), pow(A_.filter, P_), pow(A_.transmit, P_)> #end
#macro VEq5D(A_, B_) (VEq(A_, B_) & A_.filter = B_.filter & A_.transmit = B_.transmit) #end
#macro VZero5D(A_) (VZero(A_) & A_.filter = 0 & A_.transmit = 0) #end
#macro VDot5D(A_, B_) (A_.x * B_.x + A_.y * B_.y + A_.z * B_.z + A_.filter * B_.filter + A_.transmit * B_.transmit) #end
#macro VLength5D(A_) sqrt(VDot5D(A_, A_)) #end
#macro VNormalize5D(A_) (A_ / VLength5D(A_)) #end

// Derivatives of functions of x, y and z, by central differences over this step.
#declare __Gradient_Fn_Accuracy_ = 0.001;
#macro SetGradientAccuracy(Step_) #declare __Gradient_Fn_Accuracy_ = abs(Step_); #end

// At a point.
#macro Gradient_Directional(Fn_, At_, Along_)
  #local To_ = At_ + vnormalize(Along_) * __Gradient_Fn_Accuracy_;
  #local From_ = 2 * At_ - To_;
  ((Fn_(To_.x, To_.y, To_.z) - Fn_(From_.x, From_.y, From_.z)) / (2 * __Gradient_Fn_Accuracy_))
#end
#macro vGradient(Fn_, At_)
  <Gradient_Directional(Fn_, At_, x), Gradient_Directional(Fn_, At_, y), Gradient_Directional(Fn_, At_, z)>
#end
#macro Gradient_Length(Fn_, At_) vlength(vGradient(Fn_, At_)) #end
#macro Divergence(Fx_, Fy_, Fz_, At_)
  (Gradient_Directional(Fx_, At_, x) + Gradient_Directional(Fy_, At_, y) + Gradient_Directional(Fz_, At_, z))
#end
#macro vCurl(Fx_, Fy_, Fz_, At_)
  (vcross(vGradient(Fx_, At_), x) + vcross(vGradient(Fy_, At_), y) + vcross(vGradient(Fz_, At_), z))
#end

// As new functions.
#macro fn_Gradient_Directional(Fn_, Along_)
  #local Step_ = vnormalize(Along_) * __Gradient_Fn_Accuracy_;
  #local Dx_ = Step_.x;
  #local Dy_ = Step_.y;
  #local Dz_ = Step_.z;
  function { (Fn_(x + Dx_, y + Dy_, z + Dz_) - Fn_(x - Dx_, y - Dy_, z - Dz_)) / (2 * __Gradient_Fn_Accuracy_) }
#end
#macro fn_Gradient(Fn_)
  #local H_ = __Gradient_Fn_Accuracy_;
  function {
    sqrt(f_sqr(Fn_(x + H_, y, z) - Fn_(x - H_, y, z)) + f_sqr(Fn_(x, y + H_, z) - Fn_(x, y - H_, z))
      + f_sqr(Fn_(x, y, z + H_) - Fn_(x, y, z - H_))) / (2 * H_)
  }
#end
#macro fn_Divergence(Fx_, Fy_, Fz_)
  #local H_ = __Gradient_Fn_Accuracy_;
  function {
    (Fx_(x + H_, y, z) - Fx_(x - H_, y, z) + Fy_(x, y + H_, z) - Fy_(x, y - H_, z)
      + Fz_(x, y, z + H_) - Fz_(x, y, z - H_)) / (2 * H_)
  }
#end

#version MATH_INC_TEMP;
#end

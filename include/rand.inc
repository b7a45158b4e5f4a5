// Random numbers and points. The last argument of each macro is a stream from seed().
#ifndef (RAND_INC_TEMP)
#declare RAND_INC_TEMP = version;
#version 3.5;
#include "consts.inc"

#declare RdmA = seed(574647);
#declare RdmB = seed(324879);
#declare RdmC = seed(296735);
#declare RdmD = seed(978452);

// Even distributions.
#macro SRand(S_) (2 * rand(S_) - 1) #end
#macro RRand(Low_, High_, S_) (Low_ + (High_ - Low_) * rand(S_)) #end
#macro VRand(S_) <rand(S_), rand(S_), rand(S_)> #end
#macro VRand_In_Box(Low_, High_, S_) (Low_ + (High_ - Low_) * VRand(S_)) #end
#macro VRand_On_Sphere(S_)
  #local Turn_ = 2 * pi * rand(S_);
  #local Z_ = SRand(S_);
  (<cos(Turn_), sin(Turn_), 0> * sqrt(1 - Z_ * Z_) + z * Z_)
#end
#macro VRand_In_Sphere(S_) (pow(rand(S_), 1 / 3) * VRand_On_Sphere(S_)) #end

// Tries up to 1,000 points in the object's bounding box.
#macro VRand_In_Obj(Object_, S_)
  #local Tries_ = 0;
  #while (Tries_ < 1000)
    #local At_ = VRand_In_Box(min_extent(Object_), max_extent(Object_), S_);
    #local Tries_ = (inside(Object_, At_) ? 1000 : Tries_ + 1);
  #end
  (At_)
#end

// Continuous distributions, by inverting the cumulative distribution.
#macro Rand_Cauchy(Mu_, Sigma_, S_) (Mu_ + Sigma_ * tan(pi * (rand(S_) - 0.5))) #end
#macro Rand_Exp(Rate_, S_) (-ln(rand(S_)) / Rate_) #end
#macro Rand_Pareto(Alpha_, S_) pow(rand(S_), -1 / Alpha_) #end
#macro Rand_Weibull(Scale_, Shape_, S_) (Scale_ * pow(-ln(rand(S_)), 1 / Shape_)) #end
#macro Rand_Triangle(Low_, High_, Mode_, S_)
  #local Area_ = rand(S_) * (High_ - Low_);
  #if (Area_ <= Mode_ - Low_) #local Drawn_ = Low_ + sqrt(Area_ * (Mode_ - Low_));
  #else #local Drawn_ = High_ - sqrt((High_ - Low_ - Area_) * (High_ - Mode_));
  #end
  (Drawn_)
#end
#macro Rand_Tri(Low_, High_, Mode_, S_) Rand_Triangle(Low_, High_, Mode_, S_) #end

// The normal distribution, by Kinderman and Monahan's ratio of uniforms.
#macro Rand_Normal(Mu_, Sigma_, S_)
  #local Again_ = true;
  #while (Again_)
    #local U_ = rand(S_);
    #local Z_ = sqrt(8 / exp(1)) * (rand(S_) - 0.5) / U_;
    #local Again_ = (Z_ * Z_ > -4 * ln(U_));
  #end
  (Mu_ + Sigma_ * Z_)
#end

// The same by Box and Muller's method, which gives two at a time and keeps one for the next call.
#declare Gauss_Next = 0;
#macro Rand_Gauss(Mu_, Sigma_, S_)
  #local Z_ = Gauss_Next;
  #declare Gauss_Next = 0;
  #if (Z_ = 0)
    #local Turn_ = 2 * pi * rand(S_);
    #local Reach_ = sqrt(-2 * ln(1 - rand(S_)));
    #local Z_ = Reach_ * cos(Turn_);
    #declare Gauss_Next = Reach_ * sin(Turn_);
  #end
  (Mu_ + Sigma_ * Z_)
#end
#macro Rand_Lognormal(Mu_, Sigma_, S_) exp(Rand_Gauss(Mu_, Sigma_, S_)) #end

// By rejection: Cheng's method for shapes above 1, Ahrens and Dieter's for those below.
#macro Rand_Gamma(Shape_, Scale_, S_)
  #local Again_ = true;
  #while (Again_)
    #local U_ = rand(S_);
    #if (Shape_ > 1)
      #local Root_ = sqrt(2 * Shape_ - 1);
      #local Log_ = ln(U_ / (1 - U_)) / Root_;
      #local X_ = Shape_ * exp(Log_);
      #local Again_ = (ln(4 * U_ * U_ * rand(S_)) > Shape_ + (Shape_ + Root_) * Log_ - X_);
    #elseif (Shape_ < 1)
      #local Span_ = 1 + Shape_ / exp(1);
      #if (U_ * Span_ <= 1)
        #local X_ = pow(U_ * Span_, 1 / Shape_);
        #local Again_ = (rand(S_) > exp(-X_));
      #else
        #local X_ = -ln(Span_ * (1 - U_) / Shape_);
        #local Again_ = (rand(S_) > pow(X_, Shape_ - 1));
      #end
    #else
      #local X_ = -ln(U_);
      #local Again_ = false;
    #end
  #end
  (X_ * Scale_)
#end
#macro Rand_Beta(Alpha_, Beta_, S_)
  #local First_ = Rand_Gamma(Alpha_, 1, S_);
  (First_ / (First_ + Rand_Gamma(Beta_, 1, S_)))
#end
#macro Rand_Erlang(Mu_, Count_, S_)
  #local Sum_ = 0;
  #for (I_, 1, Count_) #local Sum_ = Sum_ - ln(rand(S_)); #end
  (Mu_ * Sum_)
#end

// These three give POV-Ray's numbers, which are not the textbook's: a true chi-square is Rand_Gamma(N / 2, 2, S).
#macro Rand_Chi_Square(N_, S_) Rand_Gamma(2, N_ / 2, S_) #end
#macro Rand_Student(N_, S_) (Rand_Gauss(0, 1, S_) / sqrt(Rand_Chi_Square(N_, S_) / N_)) #end
#macro Rand_F_Dist(N_, M_, S_) (M_ * Rand_Chi_Square(M_, S_) / (N_ * Rand_Chi_Square(N_, S_))) #end

// A value from 0 to 1 whose likelihood is the spline's y there.
#macro Rand_Spline(Spline_, S_)
  #local Again_ = true;
  #while (Again_)
    #local X_ = rand(S_);
    #local Height_ = <0, 0, 0> + Spline_(X_);
    #local Again_ = (rand(S_) > Height_.y);
  #end
  (X_)
#end

// Whole numbers.
#macro Prob(Chance_, S_) (rand(S_) < Chance_) #end
#macro Rand_Bernoulli(Chance_, S_) Prob(Chance_, S_) #end
#macro Rand_Geo(Chance_, S_) floor(ln(rand(S_)) / ln(1 - Chance_)) #end
#macro Rand_Binomial(Trials_, Chance_, S_)
  #local Wins_ = 0;
  #for (I_, 1, Trials_) #local Wins_ = Wins_ + Prob(Chance_, S_); #end
  (Wins_)
#end

// As in POV-Ray, this is one more than a Poisson count: it includes the event that ends the interval.
#macro Rand_Poisson(Mu_, S_)
  #local Events_ = 0;
  #local Time_ = 0;
  #while (Time_ < Mu_)
    #local Time_ = Time_ - ln(rand(S_));
    #local Events_ = Events_ + 1;
  #end
  (Events_)
#end

#version RAND_INC_TEMP;
#end

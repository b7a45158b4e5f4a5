// Grass: a blade of triangles, a square patch of blades, and a field of patches.
#ifndef (Makegrass_Inc_Temp)
#declare Makegrass_Inc_Temp = version;
#version 3.5;

#macro Grass_Triangle(Smooth_, To_File_, A_, Na_, B_, Nb_, C_, Nc_)
  #if (To_File_ & Smooth_)
    #write (Grass_Out_, "smooth_triangle{", A_, ",", Na_, ",", B_, ",", Nb_, ",", C_, ",", Nc_, "}\n")
  #elseif (To_File_) #write (Grass_Out_, "triangle{", A_, ",", B_, ",", C_, "}\n")
  #elseif (Smooth_) smooth_triangle { A_, Na_, B_, Nb_, C_, Nc_ }
  #else triangle { A_, B_, C_ }
  #end
#end

// The triangles of one blade, for use within mesh { }. It stands at Foot, turned about y by Turn degrees. It sets out
// along Start, and its segments lean ever more along Bend, as a Power of the distance. The first segment is twice as
// long as Length and the others equal it. The half width goes from Half_Foot to Half_Tip, and a Folded blade has a
// midrib that begins Fold behind its edges. To_File is for MakeGrassPatch.
#macro MakeBlade(Smooth_, Foot_, Turn_, Segments_, Length_, Half_Foot_, Half_Tip_, Fold_, Start_, Bend_, Power_,
                 Folded_, To_File_)
  #local Strips_ = (Folded_ ? 2 : 1);
  #local Row_ = array[3]
  #local Row_Normals_ = array[3]
  #local Spine_ = Length_ * vnormalize(Start_);
  #local Ahead_ = vnormalize(Start_);
  #for (I_, 0, Segments_)
    #local Along_ = I_ / Segments_;
    #if (I_ > 0)
      #local Ahead_ = vnormalize(vnormalize(Spine_) + Bend_ * pow(Along_, Power_));
      #local Spine_ = Spine_ + Length_ * Ahead_;
    #end
    #local Below_ = Row_;
    #local Below_Normals_ = Row_Normals_;
    #for (J_, 0, Strips_)
      #local Side_ = 2 * J_ / Strips_ - 1;
      #local Across_ = <Side_ * (Half_Foot_ + (Half_Tip_ - Half_Foot_) * Along_), 0,
                        (Side_ = 0) * Fold_ * (1 - Along_)>;
      #local Row_[J_] = Foot_ + vrotate((I_ > 0) * Spine_ + Across_, y * Turn_);
      #local Row_Normals_[J_] = vrotate(vcross(Ahead_, x) - x * Side_ * (Folded_ != 0) * 0.4, y * Turn_);
      #if (I_ > 0 & J_ > 0)
        Grass_Triangle(Smooth_, To_File_, Below_[J_ - 1], Below_Normals_[J_ - 1], Below_[J_], Below_Normals_[J_],
                       Row_[J_], Row_Normals_[J_])
        Grass_Triangle(Smooth_, To_File_, Below_[J_ - 1], Below_Normals_[J_ - 1], Row_[J_], Row_Normals_[J_],
                       Row_[J_ - 1], Row_Normals_[J_ - 1])
      #end
    #end
  #end
#end

// A mesh of Count by Count blades, over a square of this Size about the origin. Seed chooses how they vary: by Shift, a
// fraction of their spacing; by Twist, in degrees; by Growth, half the scale of the largest; and by Sway, added to the
// Bend. With To_File, the mesh is only written to the File, for `object { #include File }`.
#macro MakeGrassPatch(Size_, Count_, Turn_, Segments_, Length_, Width_, Tip_Width_, Smooth_, Start_, Bend_, Power_,
                      Seed_, Shift_, Twist_, Growth_, Sway_, Folded_, To_File_, File_)
  #local Stream_ = seed(Seed_);
  #local Spacing_ = Size_ / max(1, Count_ - 1);
  #if (To_File_) #fopen Grass_Out_ File_ write #write (Grass_Out_, "mesh {\n") #else mesh { #end
  #for (Z_, 0, Count_ - 1) #for (X_, 0, Count_ - 1)
    #local Place_ = <X_, 0, Z_> - (Count_ - 1) / 2 * <1, 0, 1> + Shift_ * <rand(Stream_) - 0.5, 0, rand(Stream_) - 0.5>;
    #local Scale_ = max(1, 2 * Growth_ * pow(rand(Stream_), 2));
    MakeBlade(Smooth_, Spacing_ * Place_, Turn_ + Twist_ * (rand(Stream_) - 0.5), Segments_,
              Scale_ * Length_ / Segments_ / 2, Scale_ * Width_ / 2, Scale_ * Tip_Width_ / 2, Scale_ * Width_ / 4,
              Start_, Bend_ + Sway_ * <0.3 * (rand(Stream_) - 0.5), rand(Stream_) - 0.5, rand(Stream_)>,
              Power_, Folded_, To_File_)
  #end #end
  #if (To_File_) #write (Grass_Out_, "}\n") #fclose Grass_Out_ #else } #end
#end

// Rows of copies of a Patch, from the origin along z. The first row has Count of them, and each has Added more than the
// one before. A copy is enlarged by up to Growth, and turned by up to Twist whole turns. For a quick Preview, each is a
// red disc.
#macro MakePrairie(Size_, Count_, Added_, Rows_, Patch_, Seed_, Growth_, Twist_, Preview_)
  #local Stream_ = seed(Seed_);
  union {
    #for (Z_, 0, Rows_ - 1)
      #local In_Row_ = Count_ + Z_ * Added_;
      #for (X_, 0, In_Row_ - 1)
        object {
          #if (Preview_) sphere { 0, Size_ / 2 scale <1, 0.2, 1> pigment { rgb <1, 0, 0> } } #else Patch_ #end
          scale 1 + Growth_ * rand(Stream_)
          rotate y * 360 * Twist_ * rand(Stream_)
          translate Size_ * <X_ - (In_Row_ - 1) / 2, 0, Z_>
        }
      #end
    #end
  }
#end

#version Makegrass_Inc_Temp;
#end

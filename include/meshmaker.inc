// Smooth meshes made from splines and functions. A spline is read from time 0 to 1, and uv runs from <0, 0> to <1, 1>.
//
// Each macro ends with a file name, which may be "". A file that does not exist yet is written: as OBJ, PCM or arrays
// if the name ends in .obj, .pcm or .arr, and otherwise as scene text that declares `Surface`. A file of scene text
// that exists is read in place of making the mesh, and the other kinds are left as they are.
#ifndef (Meshmaker_Inc_Temp)
#declare Meshmaker_Inc_Temp = version;
#version 3.5;

#macro LInterpolate(Fraction_, From_, To_) (From_ + (To_ - From_) * Fraction_) #end
#ifndef (RangeMM)
  #declare RangeMM = function(N_, Low_, High_, From_, To_) { From_ + (To_ - From_) * (N_ - Low_) / (High_ - Low_) }
#end

// A spline through the points, of which the second is at time 0 and the last but one at 1. Kind begins with "C" for
// cubic or "Q" for quadratic, and is otherwise linear.
#macro BuildSpline(Points_, Kind_)
  #local Count_ = dimension_size(Points_, 1);
  #local Letter_ = strupr(substr(concat(Kind_, " "), 1, 1));
  spline {
    #if (Letter_ = "C") cubic_spline #elseif (Letter_ = "Q") quadratic_spline #else linear_spline #end
    #for (I_, 0, Count_ - 1) (I_ - 1) / max(1, Count_ - 3), Points_[I_] #end
  }
#end

// ---- Files.

// 1 for OBJ, 2 for PCM, 3 for arrays, and 0 for scene text.
#macro Mesh_File_Kind(File_)
  #local End_ = strlwr(substr(concat("    ", File_), strlen(File_) + 1, 4));
  ((End_ = ".obj") + 2 * (End_ = ".pcm") + 3 * (End_ = ".arr"))
#end

// False if the mesh is to be read from the file.
#macro CheckFileName(File_)
  #local Must_Build_ = true;
  #if (strlen(File_) > 0) #local Must_Build_ = (Mesh_File_Kind(File_) > 0 | !file_exists(File_)); #end
  Must_Build_
#end

#macro Mesh_Write_List(Items_, Size_, Head_, Before_, Between_, After_, Tail_)
  #write (Mesh_Out_, Head_)
  #for (I_, 0, dimension_size(Items_, 1) - 1)
    #write (Mesh_Out_, Before_)
    #local Item_ = Items_[I_] + <0, 0, 0>;
    #write (Mesh_Out_, Item_.x, Between_, Item_.y)
    #if (Size_ = 3) #write (Mesh_Out_, Between_, Item_.z) #end
    #write (Mesh_Out_, After_)
  #end
  #write (Mesh_Out_, Tail_)
#end

#macro Mesh_Write(Points_, Normals_, Uvs_, Faces_, File_)
  #local Count_ = dimension_size(Points_, 1);
  #local Last_Face_ = dimension_size(Faces_, 1) - 1;
  #local N_ = str(Count_, 0, 0);
  #local M_ = str(Last_Face_ + 1, 0, 0);
  #local Kind_ = Mesh_File_Kind(File_);
  #fopen Mesh_Out_ File_ write
  #switch (Kind_)
    #case (1)
      Mesh_Write_List(Points_, 3, "", "v ", " ", "\n", "")
      Mesh_Write_List(Normals_, 3, "", "vn ", " ", "\n", "")
      Mesh_Write_List(Uvs_, 2, "", "vt ", " ", "\n", "")
      #break
    #case (2)
      Mesh_Write_List(Points_, 3, concat("\"PCM1\",\n", str(2 * Count_, 0, 0), ",\n"), "", ",", ",\n", "")
      Mesh_Write_List(Normals_, 3, "", "", ",", ",\n", concat("0,", M_, ",\n"))
      #break
    #case (3)
      Mesh_Write_List(Points_, 3, concat("#declare VertexVectors = array[", N_, "] {\n"), "<", ",", ">,\n", "}\n")
      Mesh_Write_List(Normals_, 3, concat("#declare NormalVectors = array[", N_, "] {\n"), "<", ",", ">,\n", "}\n")
      Mesh_Write_List(Uvs_, 2, concat("#declare UVVectors = array[", N_, "] {\n"), "<", ",", ">,\n", "}\n")
      #write (Mesh_Out_, "#declare FaceIndices = array[", M_, "] {\n")
      #break
    #else
      Mesh_Write_List(Points_, 3, concat("#declare Surface = mesh2 {\nvertex_vectors { ", N_), ",\n<", ",", ">", " }\n")
      Mesh_Write_List(Normals_, 3, concat("normal_vectors { ", N_), ",\n<", ",", ">", " }\n")
      Mesh_Write_List(Uvs_, 2, concat("uv_vectors { ", N_), ",\n<", ",", ">", " }\n")
      #write (Mesh_Out_, "face_indices { ", M_, ",\n")
  #end
  // Indices go through str(), because #write would round them to six digits.
  #for (I_, 0, Last_Face_)
    #local Corners_ = array[3] { Faces_[I_].x, Faces_[I_].y, Faces_[I_].z }
    #switch (Kind_)
      #case (1)
        #write (Mesh_Out_, "f")
        #for (J_, 0, 2) #write (Mesh_Out_, " ", vstr(3, (Corners_[J_] + 1) * <1, 1, 1>, "/", 0, 0)) #end
        #break
      #case (2) #for (J_, 0, 2) #write (Mesh_Out_, vstr(2, Corners_[J_] + <0, Count_>, ",", 0, 0), ",") #end #break
      #else #write (Mesh_Out_, "<", vstr(3, Faces_[I_], ",", 0, 0), ">")
    #end
    #write (Mesh_Out_, "\n")
  #end
  #if (Kind_ = 0) #write (Mesh_Out_, "}\n}\n") #elseif (Kind_ = 3) #write (Mesh_Out_, "}\n") #end
  #fclose Mesh_Out_
#end

// ---- Grids.

// A mesh of U by V quadrilaterals. Each array has V + 1 rows of U + 1 items, end to end.
#macro BuildWriteMesh2(Points_, Normals_, Uvs_, U_, V_, File_)
  #local Count_ = dimension_size(Points_, 1);
  #local Faces_ = array[2 * U_ * V_]
  #for (J_, 0, V_ - 1) #for (I_, 0, U_ - 1)
    #local Corner_ = J_ * (U_ + 1) + I_;
    #local Faces_[2 * (J_ * U_ + I_)] = Corner_ + <0, 1, U_ + 2>;
    #local Faces_[2 * (J_ * U_ + I_) + 1] = Corner_ + <0, U_ + 2, U_ + 1>;
  #end #end
  #if (strlen(File_) > 0) #if (!file_exists(File_)) Mesh_Write(Points_, Normals_, Uvs_, Faces_, File_) #end #end
  mesh2 {
    vertex_vectors { Count_ #for (I_, 0, Count_ - 1), Points_[I_] #end }
    normal_vectors { Count_ #for (I_, 0, Count_ - 1), Normals_[I_] #end }
    uv_vectors { Count_ #for (I_, 0, Count_ - 1), Uvs_[I_] #end }
    face_indices { 2 * U_ * V_ #for (I_, 0, 2 * U_ * V_ - 1), Faces_[I_] #end }
  }
#end

// The surface Mesh_Point(S, T), a macro that the caller has defined, for S up to 1 and T up to Last_T. Normals come
// from central differences, and Sign chooses their side. Swap exchanges u and v in the texture.
#macro Mesh_Grid(Columns_, Rows_, Last_T_, Sign_, Swap_, Mesh_File_)
  #if (!CheckFileName(Mesh_File_))
    #include Mesh_File_
    object { Surface }
  #else
    #local Step_ = 1e-5;
    #local Grid_ = array[(Columns_ + 1) * (Rows_ + 1)]
    #local Grid_Normals_ = Grid_;
    #local Grid_Uvs_ = Grid_;
    #for (Row_, 0, Rows_) #for (Column_, 0, Columns_)
      #local S_ = Column_ / Columns_;
      #local T_ = Row_ / Rows_ * Last_T_;
      #local At_ = Row_ * (Columns_ + 1) + Column_;
      #local Grid_[At_] = Mesh_Point(S_, T_) + <0, 0, 0>;
      #local Grid_Uvs_[At_] = (Swap_ ? <T_, S_> : <S_, T_>);
      // Where the surface comes to a point, as at a lathe's pole, the normal is taken from just within it.
      #for (Inward_, 0, 1e-3, 1e-3)
        #local S1_ = S_ + Inward_ * (0.5 - S_);
        #local T1_ = T_ + Inward_ * (0.5 - T_);
        #local Along_S_ = Mesh_Point(S1_ + Step_, T1_) - Mesh_Point(S1_ - Step_, T1_);
        #local Along_T_ = Mesh_Point(S1_, T1_ + Step_) - Mesh_Point(S1_, T1_ - Step_);
        #local Normal_ = Sign_ * vcross(Along_S_ / Step_, Along_T_ / Step_);
        #if (vlength(Normal_) > 1e-8 * pow((vlength(Along_S_) + vlength(Along_T_)) / Step_, 2)) #break #end
      #end
      #local Grid_Normals_[At_] = Normal_ / max(vlength(Normal_), 1e-300);
    #end #end
    BuildWriteMesh2(Grid_, Grid_Normals_, Grid_Uvs_, Columns_, Rows_, Mesh_File_)
  #end
#end

// ---- Surfaces. U and V count the quadrilaterals in each direction.

// <X(u, v), Y(u, v), Z(u, v)>, for <u, v> from Low to High.
#macro Parametric(X_, Y_, Z_, Low_, High_, U_, V_, File_)
  #macro Mesh_Point(A_, B_)
    #local Uv_ = Low_ + (High_ - Low_) * <A_, B_>;
    <X_(Uv_.u, Uv_.v), Y_(Uv_.u, Uv_.v), Z_(Uv_.u, Uv_.v)>
  #end
  Mesh_Grid(U_, V_, 1, 1, no, File_)
#end

// The same, for functions or macros that the scene has named __Fx, __Fy and __Fz.
#macro Paramcalc(Low_, High_, U_, V_, File_)
  #macro Mesh_Point(A_, B_)
    #local Uv_ = Low_ + (High_ - Low_) * <A_, B_>;
    <__Fx(Uv_.u, Uv_.v), __Fy(Uv_.u, Uv_.v), __Fz(Uv_.u, Uv_.v)>
  #end
  Mesh_Grid(U_, V_, 1, 1, no, File_)
#end

// z = Z(x, y). Each range is <least, greatest>.
#macro TwoVarSurf(Z_, X_Range_, Y_Range_, U_, V_, File_)
  #macro Mesh_Point(A_, B_)
    #local Xy_ = <LInterpolate(A_, X_Range_.u, X_Range_.v), LInterpolate(B_, Y_Range_.u, Y_Range_.v)>;
    <Xy_.u, Xy_.v, Z_(Xy_.u, Xy_.v)>
  #end
  Mesh_Grid(U_, V_, 1, -1, no, File_)
#end

// The curve, turned about the y axis through Angle degrees.
#macro Lathe(Curve_, U_, Angle_, V_, File_)
  #macro Mesh_Point(A_, B_) vrotate(Curve_(A_), y * Angle_ * B_) #end
  Mesh_Grid(U_, V_, 1, -1, yes, File_)
#end

// The curve, extruded along y.
#macro Prism(Curve_, U_, Height_, V_, File_)
  #macro Mesh_Point(A_, B_) (Curve_(A_) + y * Height_ * B_) #end
  Mesh_Grid(U_, V_, 1, 1, no, File_)
#end

// The same, with the curve's start following the Profile's changes in height and in distance from the y axis.
#macro Prism1(Curve_, U_, Profile_, V_, File_)
  #local Flat_ = <1, 0, 1>;
  #macro Mesh_Point(A_, B_)
    #local Growth_ = (vlength(Profile_(B_) * Flat_) - vlength(Profile_(0) * Flat_)) / vlength(Curve_(0) * Flat_);
    (Curve_(A_) * (1 + Growth_) + y * (Profile_(B_) - Profile_(0)))
  #end
  Mesh_Grid(U_, V_, 1, 1, no, File_)
#end

// The bilinearly blended Coons patch within four curves, each of which begins where the one before it ends.
#macro Coons(Front_, Right_, Back_, Left_, U_, V_, File_)
  #macro Mesh_Point(A_, B_)
    (Front_(A_) * (1 - B_) + Back_(1 - A_) * B_ + Left_(1 - B_) * (1 - A_) + Right_(B_) * A_ -
     (Front_(0) * (1 - A_) + Front_(1) * A_) * (1 - B_) - (Back_(1) * (1 - A_) + Back_(0) * A_) * B_)
  #end
  Mesh_Grid(U_, V_, 1, -1, no, File_)
#end

// A surface lofted through an array of curves, of which the first and last only steer it. Kind is as for BuildSpline.
#macro MSM(Curves_, V_, Kind_, U_, File_)
  #macro Mesh_Point(A_, B_)
    #local Across_ = array[dimension_size(Curves_, 1)]
    #for (K_, 0, dimension_size(Curves_, 1) - 1)
      #local One_ = Curves_[K_]
      #local Across_[K_] = One_(B_);
    #end
    #local Joined_ = BuildSpline(Across_, Kind_)
    Joined_(min(max(A_, 0), 1))
  #end
  Mesh_Grid(U_, V_, 1, 1, no, File_)
#end

// The Section, in x and y, carried along the Track with its y upwards. As in POV-Ray, the section is scaled by sqrt(3)
// times the Waist's x, and there are U copies of it, which end one step short of the track's end.
#macro SweepSpline1(Track_, Section_, Waist_, U_, V_, File_)
  #macro Mesh_Point(A_, B_)
    #local Ahead_ = vnormalize(Track_(B_ + 1e-4) - Track_(B_ - 1e-4));
    #local Side_ = vcross(Ahead_, y);
    #local Side_ = vnormalize((vlength(Side_) > 1e-9 ? Side_ : x));
    #local Offset_ = Section_(A_) * sqrt(3) * abs(Waist_(B_).x);
    (Track_(B_) + Side_ * Offset_.x + vcross(Side_, Ahead_) * Offset_.y)
  #end
  Mesh_Grid(V_, U_ - 1, (U_ - 1) / U_, -1, yes, File_)
#end
#macro SweepSpline2(Track_, Section_, Waist_, U_, V_, File_) SweepSpline1(Track_, Section_, Waist_, U_, V_, File_) #end

#version Meshmaker_Inc_Temp;
#end

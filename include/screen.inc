// A perspective camera, and objects and textures that keep their place in its picture. Including this file sets the
// camera, and so does each Set_Camera macro.
#ifndef (Screen_Inc_Temp)
#declare Screen_Inc_Temp = version;
#version 3.5;

#macro Update_Camera()
  #declare CamL = Camera_Location + <0, 0, 0>;
  #declare CamD = vnormalize(Camera_Look_At - CamL);
  #declare CamR = vnormalize(vcross(Camera_Sky, CamD));
  #declare CamU = vcross(CamD, CamR);
  #declare Camera_Transform = transform {
    matrix <CamR.x, CamR.y, CamR.z, CamU.x, CamU.y, CamU.z, CamD.x, CamD.y, CamD.z, CamL.x, CamL.y, CamL.z>
  }
  camera { location 0 direction z * Camera_Zoom right x * Camera_Aspect_Ratio up y transform { Camera_Transform } }
#end

#macro Set_Camera_Location(At_) #declare Camera_Location = At_ + <0, 0, 0>; Update_Camera() #end
#macro Set_Camera_Look_At(At_) #declare Camera_Look_At = At_ + <0, 0, 0>; Update_Camera() #end
#macro Set_Camera_Sky(Sky_) #declare Camera_Sky = Sky_ + <0, 0, 0>; Update_Camera() #end
#macro Set_Camera_Aspect_Ratio(Ratio_) #declare Camera_Aspect_Ratio = Ratio_; Update_Camera() #end
#macro Set_Camera_Aspect(Width_, Height_) Set_Camera_Aspect_Ratio(Width_ / Height_) #end
#macro Set_Camera_Zoom(Zoom_) #declare Camera_Zoom = Zoom_; Update_Camera() #end
#macro Set_Camera_Angle(Angle_) Set_Camera_Zoom(Camera_Aspect_Ratio / 2 / tan(radians(Angle_ / 2))) #end
#macro Set_Camera(At_, Target_, Angle_)
  #declare Camera_Location = At_ + <0, 0, 0>;
  #declare Camera_Look_At = Target_ + <0, 0, 0>;
  Set_Camera_Angle(Angle_)
#end
#macro Reset_Camera()
  #declare Camera_Location = <0, 0, 0>;
  #declare Camera_Look_At = z;
  #declare Camera_Sky = y;
  #declare Camera_Zoom = 1;
  Set_Camera_Aspect(image_width, image_height)
#end
Reset_Camera()

// Place runs from <0, 0> at the bottom left to <1, 1>; the picture is 1 high. With Confine the object keeps Margin
// from the edges. A smaller Scale brings it nearer the camera and leaves its look unchanged.
#macro Screen_Object(Object_, Place_, Margin_, Confine_, Scale_)
  #local Size_ = <Camera_Aspect_Ratio, 1, 0>;
  #local Low_ = min_extent(Object_) * <1, 1, 0>;
  #local High_ = max_extent(Object_) * <1, 1, 0>;
  #local Room_ = Size_ - 2 * Margin_ * <1, 1, 0> - (High_ - Low_) * (Confine_ != 0);
  object {
    Object_
    translate (Place_ - <0.5, 0.5, 0>) * Room_ - (Low_ + High_) / 2 + z * Camera_Zoom
    scale Scale_ transform { Camera_Transform } no_shadow no_reflection
  }
#end

// The unit square of a texture, stretched over the picture and shown between two corners of it.
#macro Screen_Plane(Texture_, Scale_, Low_, High_)
  box {
    Low_ * <1, 1, 0>, High_ * <1, 1, 0> + z * 1e-6
    texture { Texture_ }
    translate <-0.5, -0.5, Camera_Zoom> scale <Camera_Aspect_Ratio, 1, 1> * Scale_
    transform { Camera_Transform } hollow no_shadow no_reflection
  }
#end

#version Screen_Inc_Temp;
#end

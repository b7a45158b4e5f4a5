// Picking from, resizing, reversing and sorting arrays of one dimension, and writing density files.
#ifndef (ARRAYS_INC_TEMP)
#declare ARRAYS_INC_TEMP = version;
#version 3.5;

#macro Rand_Array_Item(Items_, S_)
  Items_[min(floor(rand(S_) * dimension_size(Items_, 1)), dimension_size(Items_, 1) - 1)]
#end

#macro Resize_Array(Items_, Size_)
  #local Resized_ = array[Size_];
  #for (I_, 0, min(Size_, dimension_size(Items_, 1)) - 1)
    #ifdef (Items_[I_]) #local Resized_[I_] = Items_[I_]; #end
  #end
  #declare Items_ = Resized_;
#end

// Declare these two again to sort other things than numbers.
#macro Sort_Compare(Items_, A_, B_) (Items_[A_] < Items_[B_]) #end
#macro Sort_Swap_Data(Items_, A_, B_)
  #local Held_ = Items_[A_];
  #declare Items_[A_] = Items_[B_];
  #declare Items_[B_] = Held_;
#end

#macro Reverse_Array(Items_)
  #local Old_ = Items_;
  #local Last_ = dimension_size(Items_, 1) - 1;
  #for (I_, 0, Last_) #declare Items_[I_] = Old_[Last_ - I_]; #end
#end

// Shell's sort, of the items from First to Last.
#macro Sort_Partial_Array(Items_, First_, Last_)
  #local Gap_ = Last_ - First_ + 1;
  #while (Gap_ > 1)
    #local Gap_ = max(1, floor(Gap_ / 2.25));
    #for (I_, First_, Last_ - Gap_)
      #for (J_, I_, First_, -Gap_)
        #if (Sort_Compare(Items_, J_ + Gap_, J_)) Sort_Swap_Data(Items_, J_ + Gap_, J_) #else #break #end
      #end
    #end
  #end
#end
#macro Sort_Array(Items_) Sort_Partial_Array(Items_, 0, dimension_size(Items_, 1) - 1) #end

// Writes an array of up to three dimensions, of numbers from 0 to 1, as a density file of 8 or 16 Bits.
#macro ARRAYS_WriteDF3(Items_, File_, Bits_)
  #local Rank_ = dimensions(Items_);
  #if (Rank_ > 3 | (Bits_ != 8 & Bits_ != 16))
    #error "ARRAYS_WriteDF3 takes up to three dimensions, and 8 or 16 bits"
  #end
  #local Sizes_ = array[3] { 1, 1, 1 }
  #for (I_, 1, Rank_) #local Sizes_[I_ - 1] = dimension_size(Items_, I_); #end
  #fopen Df3_Out_ File_ write
  #for (I_, 0, 2) #write (Df3_Out_, uint16be Sizes_[I_]) #end
  #for (Z_, 0, Sizes_[2] - 1) #for (Y_, 0, Sizes_[1] - 1) #for (X_, 0, Sizes_[0] - 1)
    #if (Rank_ = 1) #local Item_ = Items_[X_];
    #elseif (Rank_ = 2) #local Item_ = Items_[X_][Y_];
    #else #local Item_ = Items_[X_][Y_][Z_];
    #end
    #if (Bits_ = 8) #write (Df3_Out_, uint8 Item_ * 255) #else #write (Df3_Out_, uint16be Item_ * 65535) #end
  #end #end #end
  #fclose Df3_Out_
#end

#version ARRAYS_INC_TEMP;
#end

// The few macros from which the woods, stones, skies and other patterned textures are built: a pattern, and a ramp of
// three colours for it.
#ifndef (Lookalike_Inc_Temp)
#declare Lookalike_Inc_Temp = version;
#version 3.5;

#macro Look_Ramp(At_A_, A_, At_B_, B_, At_C_, C_) color_map { [At_A_ rgbft A_] [At_B_ rgbft B_] [At_C_ rgbft C_] } #end

// Growth rings about z, Spacing apart. Wander bends them by that fraction of a unit, slowly along the trunk.
#macro Look_Rings(Spacing_, Wander_)
  wood scale Spacing_ * <1, 1, 0.2> warp { turbulence <1, 1, 0> * Wander_ octaves 4 lambda 3 } scale <1, 1, 5>
#end
// The same trunk, cut far from its heart, so that the rings are nearly flat.
#macro Look_Plank(Spacing_, Wander_) Look_Rings(Spacing_, Wander_) translate <-9, 0.5, 0> rotate 2 * y #end
// Fine streaks along z.
#macro Look_Pores(Size_) bozo scale <Size_, Size_, 20 * Size_> #end

// Stone: a net of thin veins; flakes; flakes drawn out on a slant; wavy bands; and closed bands.
#macro Look_Veins(Size_) granite scale Size_ #end
#macro Look_Flakes(Size_) granite turbulence 0.45 scale Size_ #end
#macro Look_Flow(Size_) granite turbulence 0.3 scale Size_ * <1, 2.5, 1.5> rotate <10, 20, 40> #end
#macro Look_Bands(Size_, Wander_) marble turbulence Wander_ scale Size_ #end
#macro Look_Agate(Size_) agate scale Size_ #end

// Clouds, squashed in height by Flat.
#macro Look_Clouds(Size_, Flat_, Wander_) bozo turbulence Wander_ omega 0.6 scale Size_ * <1, 1 / Flat_, 1> #end

// Clear layers crossed by hairline cracks.
#macro Look_Cracks(Colour_)
  texture { pigment { Look_Bands(1.5, 1.1) color_map { [0.01 rgb Colour_] [0.05 rgb Colour_ transmit 1] } rotate 25 } }
#end
#declare Look_Pale_Cracks = Look_Cracks(0.9);
#declare Look_Rusty_Cracks = Look_Cracks(<0.4, 0.18, 0.15>);
#declare Look_Dark_Cracks = Look_Cracks(0.02);

// Points of light on black. Fewer values of the pattern pass a higher Threshold, and Tint colours the dim ones.
#macro Look_Stars(Threshold_, Tint_)
  texture {
    pigment {
      granite scale 0.015
      color_map {
        [Threshold_ rgb 0] [Threshold_ rgb <0.7, 0.7 - Tint_ / 2, 0.7 - Tint_>]
        [Threshold_ + 0.06 rgb <0.9 - Tint_, 0.9 - Tint_ / 2, 0.9>] [Threshold_ + 0.12 rgb 1]
      }
    }
    finish { ambient 1 diffuse 0 }
  }
#end

#version Lookalike_Inc_Temp;
#end

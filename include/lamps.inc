// The spectra of common lamps, for use as a light's colour. Each is scaled so that its grey is 1.
#ifndef (Lamps_Inc_Seen)
#declare Lamps_Inc_Seen = true;

#macro Lamp_Of_Grey_One(Colour) (Colour / Colour.gray) #end

// A glowing body at a temperature, by Planck's law. 1.4388e7 nm K is hc/k.
#macro Blackbody(Kelvin)
  Lamp_Of_Grey_One(spectrum {
    #local Nm = 0;
    #for (Nm, 380, 740, 10) [Nm, pow(560 / Nm, 5) / (exp(1.4388e7 / (Nm * Kelvin)) - 1)] #end
  })
#end

// CIE illuminant D65, to the nearest whole number.
#declare Lamp_Daylight = Lamp_Of_Grey_One(spectrum {
  [380 50] [400 83] [420 93] [440 105] [460 118] [480 116] [500 109] [520 105] [540 104] [560 100]
  [580 96] [600 90] [620 88] [640 84] [660 80] [680 78] [700 72] [720 62] [740 75]
});

// CIE illuminant A.
#declare Lamp_Tungsten = Blackbody(2856);

// A low-pressure street lamp gives only sodium's two lines, at 589.0 and 589.6 nm. No colour can be told under it.
#declare Lamp_Sodium = Lamp_Of_Grey_One(spectrum { [588.9 0] [589 1] [589.6 1] [589.7 0] });

#end

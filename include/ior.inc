// Indices of refraction, for interior { ior ... dispersion ... }.
#ifndef (Ior_Inc_Temp)
#declare Ior_Inc_Temp = version;
#version 3.5;

// Textbook values for yellow light.
#declare Ior_Vacuum = 1;                #declare Ior_Air = 1.0003;              #declare Ior_Ice = 1.31;
#declare Ior_Water = 1.33;              #declare Ior_Ethanol = 1.36;            #declare Ior_Fused_Silica = 1.46;
#declare Ior_Glycerine = 1.47;          #declare Ior_Olive_Oil = 1.47;          #declare Ior_Acrylic = 1.49;
#declare Ior_Crown_Glass = 1.52;        #declare Ior_Quartz = 1.54;             #declare Ior_Rock_Salt = 1.54;
#declare Ior_Amber = 1.55;              #declare Ior_Polycarbonate = 1.58;      #declare Ior_Flint_Glass = 1.61;
#declare Ior_Dense_Flint_Glass = 1.66;  #declare Ior_Sapphire = 1.77;           #declare Ior_Cubic_Zirconia = 2.16;
#declare Ior_Diamond = 2.42;

// The value for `dispersion`, given an index and the difference between the indices for violet and for red.
#declare FnPovDispersion = function(Index_, Spread_) { (2 * Index_ + Spread_) / (2 * Index_ - Spread_) }

// Optical glasses and gems, each with its dispersion.
#declare iorCrownGlassBaK1 = 1.57241;        #declare dispCrownGlassBaK1 = 1.012749;
#declare iorCrownGlassBK7 = 1.51673;         #declare dispCrownGlassBK7 = 1.010552;
#declare iorFlintGlassF2 = 1.61989;          #declare dispFlintGlassF2 = 1.022227;
#declare iorFlintGlassLaSFN9 = 1.85002;      #declare dispFlintGlassLaSFN9 = 1.030668;
#declare iorFlintGlassSF11 = 1.78446;        #declare dispFlintGlassSF11 = 1.037735;
#declare iorCrownGlass = 1.51673;            #declare dispCrownGlass = 1.010552;
#declare iorFlintGlass = 1.78446;            #declare dispFlintGlass = 1.037735;
#declare iorWindowGlass = 1.51673;           #declare dispWindowGlass = 1.010552;
#declare iorGlass = 1.51673;                 #declare dispGlass = 1.010552;
#declare iorAlmandineGarnet = 1.79;          #declare dispAlmandineGarnet = 1.013498;
#declare iorAndalusite = 1.64;               #declare dispAndalusite = 1.009804;
#declare iorAndraditeGarnet = 1.888;         #declare dispAndraditeGarnet = 1.030653;
#declare iorApatite = 1.63;                  #declare dispApatite = 1.008007;
#declare iorBeryl = 1.58;                    #declare dispBeryl = 1.0089;
#declare iorChromeDiopside = 1.69;           #declare dispChromeDiopside = 1.011306;
#declare iorChrysoberyl = 1.746;             #declare dispChrysoberyl = 1.008628;
#declare iorCubicZirconia = 2.16;            #declare dispCubicZirconia = 1.028169;
#declare iorCorundum = 1.766;                #declare dispCorundum = 1.010245;
#declare iorDemantoidGarnet = 1.885;         #declare dispDemantoidGarnet = 1.030703;
#declare iorDiamond = 2.417;                 #declare dispDiamond = 1.018372;
#declare iorFluorite = 1.434;                #declare dispFluorite = 1.004893;
#declare iorGrossulariteGarnet = 1.74;       #declare dispGrossulariteGarnet = 1.016222;
#declare iorIolite = 1.55;                   #declare dispIolite = 1.011028;
#declare iorKyanite = 1.73;                  #declare dispKyanite = 1.011628;
#declare iorPeridot = 1.654;                 #declare dispPeridot = 1.012165;
#declare iorPyropeGarnet = 1.74;             #declare dispPyropeGarnet = 1.012724;
#declare iorQuartz = 1.544;                  #declare dispQuartz = 1.008455;
#declare iorRhodoliteGarnet = 1.76;          #declare dispRhodoliteGarnet = 1.014883;
#declare iorSpessartiteGarnet = 1.81;        #declare dispSpessartiteGarnet = 1.015029;
#declare iorSphene = 1.7;                    #declare dispSphene = 1.030457;
#declare iorSpinel = 1.712;                  #declare dispSpinel = 1.011751;
#declare iorTopaz = 1.62;                    #declare dispTopaz = 1.00868;
#declare iorTourmaline = 1.624;              #declare dispTourmaline = 1.010523;
#declare iorTsavoriteGarnet = 1.74;          #declare dispTsavoriteGarnet = 1.016222;
#declare iorSpodumene = 1.67;                #declare dispSpodumene = 1.010232;
#declare iorZircon = 1.95;                   #declare dispZircon = 1.020202;
#declare iorZoisite = 1.7;                   #declare dispZoisite = 1.017804;
#declare iorAgate = 1.544;                   #declare dispAgate = 1.008455;
#declare iorAlexandrite = 1.746;             #declare dispAlexandrite = 1.008628;
#declare iorAmethyst = 1.544;                #declare dispAmethyst = 1.008455;
#declare iorAmetrine = 1.544;                #declare dispAmetrine = 1.008455;
#declare iorAquamarine = 1.58;               #declare dispAquamarine = 1.0089;
#declare iorAventurine = 1.544;              #declare dispAventurine = 1.008455;
#declare iorChalcedony = 1.544;              #declare dispChalcedony = 1.008455;
#declare iorCitrine = 1.544;                 #declare dispCitrine = 1.008455;
#declare iorEmerald = 1.58;                  #declare dispEmerald = 1.0089;
#declare iorHiddenite = 1.67;                #declare dispHiddenite = 1.010232;
#declare iorKunzite = 1.67;                  #declare dispKunzite = 1.010232;
#declare iorMorganite = 1.58;                #declare dispMorganite = 1.0089;
#declare iorOnyx = 1.544;                    #declare dispOnyx = 1.008455;
#declare iorPadparadscha = 1.766;            #declare dispPadparadscha = 1.010245;
#declare iorRoseQuartz = 1.544;              #declare dispRoseQuartz = 1.008455;
#declare iorRuby = 1.766;                    #declare dispRuby = 1.010245;
#declare iorSapphire = 1.766;                #declare dispSapphire = 1.010245;
#declare iorSmokyQuartz = 1.544;             #declare dispSmokyQuartz = 1.008455;
#declare iorTanzanite = 1.7;                 #declare dispTanzanite = 1.017804;
#declare iorTigersEye = 1.544;               #declare dispTigersEye = 1.008455;
#declare iorCyanite = 1.73;                  #declare dispCyanite = 1.011628;
#declare iorCZ = 2.16;                       #declare dispCZ = 1.028169;
#declare iorDisthene = 1.73;                 #declare dispDisthene = 1.011628;
#declare iorGarnetAlmandine = 1.79;          #declare dispGarnetAlmandine = 1.013498;
#declare iorGarnetAndradite = 1.888;         #declare dispGarnetAndradite = 1.030653;
#declare iorGarnetDemantoid = 1.885;         #declare dispGarnetDemantoid = 1.030703;
#declare iorGarnetGrossularite = 1.74;       #declare dispGarnetGrossularite = 1.016222;
#declare iorGarnetPyrope = 1.74;             #declare dispGarnetPyrope = 1.012724;
#declare iorGarnetRhodolite = 1.76;          #declare dispGarnetRhodolite = 1.014883;
#declare iorGarnetSpessartite = 1.81;        #declare dispGarnetSpessartite = 1.015029;
#declare iorGarnetTsavorite = 1.74;          #declare dispGarnetTsavorite = 1.016222;
#declare iorMunkrudite = 1.73;               #declare dispMunkrudite = 1.011628;
#declare iorZirconia = 2.16;                 #declare dispZirconia = 1.028169;

// Stones that let too little light through to disperse it.
#declare iorAdulariaMoonstone = 1.52;  #declare iorAmazonite = 1.53;          #declare iorAmber = 1.54;
#declare iorAndesine = 1.53;           #declare iorCoral = 1.486;             #declare iorIvory = 1.54;
#declare iorJadeite = 1.67;            #declare iorJasper = 1.54;             #declare iorLabradorite = 1.56;
#declare iorLapisLazuli = 1.5;         #declare iorMalachite = 1.655;         #declare iorMoissanite = 2.67;
#declare iorNephriteJade = 1.62;       #declare iorOpal = 1.45;               #declare iorOrthoclase = 1.52;
#declare iorPearl = 1.53;              #declare iorPrehnite = 1.64;           #declare iorTurquoise = 1.61;
#declare iorJadeNephrite = 1.62;       #declare iorFireOpal = 1.45;           #declare iorMoonstoneAdularia = 1.52;
#declare iorMossOpal = 1.45;

#version Ior_Inc_Temp;
#end

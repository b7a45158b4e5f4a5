// Marbles and granites, T_Stone1 to T_Stone24, and layers from which to build others.
#ifndef (Stones1_Inc_Temp)
#declare Stones1_Inc_Temp = version;
#version 3.5;
#include "lookalike.inc"

// Bottom layers.
#declare T_Grnt0 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.08, <0.73, 0.61, 0.54>, 0.25, <0.77, 0.68, 0.58>, 0.54, <0.83, 0.74, 0.7>) } }
#declare T_Grnt1 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.96, 0.89, 0.67>, 0.39, <0.94, 0.95, 0.88>, 0.72, <0.87, 0.87, 0.85>) } }
#declare T_Grnt2 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.98, 0.91, 0.66>, 0.32, <0.92, 0.8, 0.69>, 0.63, <0.88, 0.71, 0.66>) } }
#declare T_Grnt3 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.08, <0.94, 0.89, 0.83>, 0.2, <0.91, 0.8, 0.71>, 0.63, <0.83, 0.63, 0.59>) } }
#declare T_Grnt4 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.82, 0.59, 0.52>, 0.46, <0.83, 0.7, 0.53>, 0.54, <0.87, 0.73, 0.56>) } }
#declare T_Grnt5 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.68, 0.51, 0.48>, 0.46, <0.85, 0.65, 0.55>, 0.72, <0.85, 0.73, 0.58>) } }
#declare T_Grnt6 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.74, 0.62, 0.51>, 0.39, <0.66, 0.47, 0.39>, 0.72, <0.58, 0.47, 0.33>) } }
#declare T_Grnt7 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.46, 0.37, 0.26>, 0.39, <0.53, 0.37, 0.3>, 0.63, <0.57, 0.42, 0.29>) } }
#declare T_Grnt8 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.85, 0.68, 0.67>, 0.39, <0.89, 0.78, 0.66>, 0.63, <0.9, 0.82, 0.71>) } }
#declare T_Grnt9 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.59, 0.59, 0.63>, 0.39, <0.78, 0.77, 0.76>, 0.63, <0.89, 0.89, 0.85>) } }
#declare T_Grnt10 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.98, 0.82, 0.73>, 0.46, <0.74, 0.63, 0.63>, 0.72, <0.73, 0.6, 0.56>) } }
#declare T_Grnt11 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.99, 0.83, 0.73>, 0.32, <0.8, 0.65, 0.56>, 0.63, <0.7, 0.62, 0.6>) } }
#declare T_Grnt12 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.8, 0.65, 0.55>, 0.39, <0.93, 0.74, 0.65>, 0.72, <0.91, 0.82, 0.71>) } }
#declare T_Grnt13 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.99, 0.82, 0.78>, 0.32, <0.99, 0.69, 0.62>, 0.63, <0.91, 0.67, 0.55>) } }
#declare T_Grnt14 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.73, 0.6, 0.52>, 0.32, <0.76, 0.66, 0.6>, 0.46, <0.79, 0.69, 0.63>) } }
#declare T_Grnt15 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0, 0, 0>, 0.46, <0.13, 0.11, 0.1>, 0.91, <0.22, 0.16, 0.14>) } }
#declare T_Grnt16 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.08, <0.73, 0.74, 0.74>, 0.32, <0.89, 0.86, 0.79>, 0.54, <0.92, 0.9, 0.86>) } }
#declare T_Grnt17 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.01, 0.21, 0.31>, 0.39, <0.21, 0.27, 0.05>, 0.63, <0.31, 0.29, 0>) } }
#declare T_Grnt18 = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.99, 0.81, 0.67>, 0.39, <0.92, 0.69, 0.6>, 0.91, <0.87, 0.6, 0.58>) } }
#declare T_Grnt19 = texture { pigment { Look_Veins(1)
  Look_Ramp(0.06, <0.86, 0.86, 0.86>, 0.25, <0.42, 0.42, 0.42>, 0.32, <0.32, 0.32, 0.32>) } }
#declare T_Grnt20 = texture { pigment { Look_Veins(1)
  Look_Ramp(0.06, <0.18, 0.18, 0.18>, 0.25, <0.83, 0.83, 0.83>, 0.32, <0.98, 0.98, 0.98>) } }
#declare T_Grnt21 = texture { pigment { Look_Veins(1)
  Look_Ramp(0.06, <0.17, 0.52, 0.4, 0, 0.36>, 0.32, <0.25, 0.3, 0.22, 0, 0.71>, 0.88, <0, 0.18, 0.06, 0, 0.69>) } }
#declare T_Grnt22 = texture { pigment { Look_Veins(1)
  Look_Ramp(0.06, <0.91, 0.91, 0.91, 0, 0.02>, 0.21, <0.39, 0.39, 0.39, 0, 0>, 0.32, <0.48, 0.48, 0.48, 0, 1>) } }
#declare T_Grnt23 = texture { pigment { Look_Bands(0.8, 0.7)
  Look_Ramp(0, <0.93, 0.87, 0.81>, 0.2, <0.91, 0.8, 0.72>, 1, <0.83, 0.63, 0.58>) } }
#declare T_Grnt24 = texture { pigment { Look_Bands(0.8, 0.7)
  Look_Ramp(0.2, <0.6, 0.6, 0.64>, 0.5, <0.75, 0.75, 0.75>, 1, <0.9, 0.89, 0.87>) } }
#declare T_Grnt25 = texture { pigment { Look_Bands(0.8, 0.7)
  Look_Ramp(0, <0.82, 0.72, 0.59>, 0.2, <0.53, 0.59, 0.5>, 0.8, <0.3, 0.35, 0.3>) } }
#declare T_Grnt26 = texture { pigment { Look_Veins(1)
  Look_Ramp(0.21, <0.94, 0.96, 0.96>, 0.32, <0.88, 0.73, 0.65>, 0.62, <0.74, 0.65, 0.54>) } }
#declare T_Grnt27 = texture { pigment { Look_Veins(1)
  Look_Ramp(0.32, <0.28, 0.28, 0.22>, 0.38, <0.4, 0.32, 0.23>, 0.45, <0.46, 0.34, 0.24>) } }
#declare T_Grnt28 = texture { pigment { Look_Bands(0.8, 0.7)
  Look_Ramp(0, <0.51, 0.24, 0.28>, 0.36, <0.66, 0.23, 0.27>, 1, <0.76, 0.35, 0.39>) } }
#declare T_Grnt29 = texture { pigment { Look_Bands(0.8, 0.7)
  Look_Ramp(0.03, <0.75, 0.39, 0.38>, 0.1, <0.79, 0.52, 0.38>, 1, <0.82, 0.72, 0.71>) } }

// Layers that let others show through.
#declare T_Grnt0a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.81, 0.72, 0.66, 0, 0.98>, 0.46, <0.8, 0.71, 0.65, 0, 0.55>, 0.72, <0.85, 0.76, 0.72, 0, 0.4>) } }
#declare T_Grnt1a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.91, 0.91, 0.84, 0, 0.96>, 0.32, <0.96, 0.96, 0.84, 0, 0.71>, 0.63, <0.87, 0.87, 0.86, 0, 0.43>) } }
#declare T_Grnt2a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.08, <0.89, 0.74, 0.73, 0, 0.31>, 0.2, <0.96, 0.87, 0.67, 0, 0.49>, 0.54, <0.88, 0.71, 0.66, 0, 0.75>) } }
#declare T_Grnt3a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.82, 0.61, 0.57, 0, 0.9>, 0.46, <0.89, 0.77, 0.69, 0, 0.61>, 0.72, <0.87, 0.7, 0.66, 0, 0.47>) } }
#declare T_Grnt4a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.25, <0.88, 0.73, 0.55, 0, 0.84>, 0.32, <0.82, 0.58, 0.52, 0, 0.58>, 0.63, <0.82, 0.71, 0.53, 0, 0.48>) } }
#declare T_Grnt5a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.84, 0.71, 0.57, 0, 0.48>, 0.32, <0.69, 0.52, 0.49, 0, 0.55>, 0.54, <0.87, 0.66, 0.56, 0, 0.85>) } }
#declare T_Grnt6a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.75, 0.62, 0.51, 0, 0.38>, 0.39, <0.63, 0.46, 0.37, 0, 0.63>, 0.54, <0.58, 0.46, 0.34, 0, 0.74>) } }
#declare T_Grnt7a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.53, 0.37, 0.29, 0, 0.55>, 0.46, <0.51, 0.4, 0.28, 0, 0.84>, 0.72, <0.53, 0.38, 0.29, 0, 0.97>) } }
#declare T_Grnt8a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.41, 0.37, 0.42, 0, 0.55>, 0.54, <0.38, 0.52, 0.56, 0, 0.9>, 0.72, <0.4, 0.4, 0.45, 0, 0.96>) } }
#declare T_Grnt9a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.79, 0.9, 0.9, 0, 0.86>, 0.25, <0.61, 0.57, 0.53, 0, 0.62>, 0.32, <0.82, 0.76, 0.74, 0, 0.63>) } }
#declare T_Grnt10a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.9, 0.81, 0.71, 0, 0.39>, 0.46, <0.88, 0.75, 0.65, 0, 0.56>, 0.72, <0.85, 0.68, 0.67, 0, 0.65>) } }
#declare T_Grnt11a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.61, 0.61, 0.65, 0, 0.45>, 0.39, <0.78, 0.77, 0.76, 0, 0.69>, 0.63, <0.86, 0.86, 0.82, 0, 0.77>) } }
#declare T_Grnt12a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.98, 0.82, 0.73, 0, 0.66>, 0.39, <0.77, 0.64, 0.6, 0, 0.7>, 0.63, <0.75, 0.64, 0.65, 0, 0.77>) } }
#declare T_Grnt13a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.67, 0.59, 0.56, 0, 0.91>, 0.25, <0.88, 0.71, 0.6, 0, 0.68>, 0.72, <0.73, 0.64, 0.61, 0, 0.31>) } }
#declare T_Grnt14a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.92, 0.76, 0.67, 0, 0.73>, 0.32, <0.85, 0.74, 0.64, 0, 0.57>, 0.91, <0.98, 0.68, 0.59, 0, 0.34>) } }
#declare T_Grnt15a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.2, <0.91, 0.67, 0.56, 0, 0.6>, 0.46, <0.99, 0.7, 0.62, 0, 0.41>, 0.72, <1, 0.82, 0.77, 0, 0.41>) } }
#declare T_Grnt16a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.08, <0.01, 0.01, 0.01, 0, 1>, 0.15, <0.01, 0.01, 0.01, 0, 1>, 0.39, <0.01, 0.01, 0.01, 0, 1>) } }
#declare T_Grnt17a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.08, <0.86, 0.81, 0.76, 0, 0.38>, 0.32, <0.71, 0.61, 0.58, 0, 0.69>, 0.91, <0.77, 0.68, 0.65, 0, 0.98>) } }
#declare T_Grnt18a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.15, <0.66, 0.67, 0.66, 0, 0.14>, 0.39, <0.79, 0.73, 0.7, 0, 0.25>, 0.63, <0.81, 0.77, 0.72, 0, 0.32>) } }
#declare T_Grnt19a = texture { pigment { Look_Veins(1)
  Look_Ramp(0.06, <0.71, 0.71, 0.71, 0, 0.06>, 0.32, <0.26, 0.26, 0.26, 0, 0.57>, 0.45, <0.29, 0.29, 0.29, 0, 0.84>) } }
#declare T_Grnt20a = texture { pigment { Look_Veins(1)
  Look_Ramp(0.06, <0.99, 0.99, 0.99, 0, 0.22>, 0.25, <0.77, 0.77, 0.77, 0, 0.87>, 0.32, <0.9, 0.9, 0.9, 0, 1>) } }
#declare T_Grnt21a = texture { finish { ambient 0.12 } pigment { Look_Veins(1)
  Look_Ramp(0.06, <0.95, 0.95, 0.95, 0, 0.51>, 0.25, <0.72, 0.72, 0.72, 0, 0.91>, 0.32, <0.85, 0.85, 0.85, 0, 1>) } }
#declare T_Grnt22a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.08, <0.91, 0.68, 0.59, 0, 0.98>, 0.2, <0.74, 0.57, 0.44, 0, 0.82>, 0.46, <0.96, 0.71, 0.63, 0, 0.7>) } }
#declare T_Grnt23a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.08, <0.58, 0.65, 0.54, 0, 0.54>, 0.39, <0.33, 0.4, 0.36, 0, 0.62>, 0.63, <0.28, 0.35, 0.29, 0, 0.69>) } }
#declare T_Grnt24a = texture { pigment { Look_Flakes(1)
  Look_Ramp(0.08, <0.67, 0.34, 0.37, 0, 0.5>, 0.2, <0.79, 0.54, 0.4, 0, 0.5>, 0.46, <0.82, 0.7, 0.68, 0, 0.5>) } }
#declare T_Crack1 = texture { pigment { Look_Bands(1, 0.9)
  Look_Ramp(0, <0, 0, 0, 0, 0.62>, 0.04, <0.52, 0.12, 0.12, 0, 0.8>, 1, <0.23, 0.35, 0.35, 0, 0.91>) } }
#declare T_Crack2 = texture { pigment { Look_Veins(0.6)
  Look_Ramp(0.07, <0.15, 0.15, 0.15, 0, 0>, 0.14, <0.3, 0.3, 0.3, 0, 0.31>, 0.2, <0.25, 0.25, 0.25, 0, 1>) } }
#declare T_Crack3 = texture { pigment { Look_Bands(1, 0.9)
  Look_Ramp(0, <0, 0, 0, 0, 0.62>, 0.04, <0.18, 0.3, 0.18, 0, 0.8>, 1, <0.17, 0.28, 0.17, 0, 0.91>) } }
#declare T_Crack4 = texture { pigment { Look_Bands(1, 0.9)
  Look_Ramp(0, <1, 1, 1, 0, 0.34>, 0.04, <0.14, 0.14, 0.14, 0, 0.76>, 1, <0.16, 0.16, 0.16, 0, 0.85>) } }

// Finished stones.
#declare T_Stone1 = texture { finish { phong 1 phong_size 80 } pigment { Look_Flakes(2)
  Look_Ramp(0.14, <0.51, 0.38, 0.28>, 0.44, <0.65, 0.53, 0.45>, 0.72, <0.72, 0.61, 0.55>) } }
#declare T_Stone2 = texture { finish { phong 1 phong_size 80 } pigment { Look_Flow(1.5)
  Look_Ramp(0.07, <0.84, 0.75, 0.7>, 0.38, <0.73, 0.63, 0.55>, 0.72, <0.67, 0.54, 0.45>) } }
#declare T_Stone3 = texture { finish { phong 1 phong_size 80 } pigment { Look_Flow(2)
  Look_Ramp(0.08, <0.68, 0.52, 0.49>, 0.38, <0.81, 0.67, 0.59>, 0.87, <0.86, 0.75, 0.65>) } }
#declare T_Stone4 = texture { finish { phong 1 phong_size 80 } pigment { Look_Flow(1.2)
  Look_Ramp(0.07, <0.63, 0.48, 0.42>, 0.38, <0.72, 0.6, 0.51>, 0.87, <0.8, 0.71, 0.61>) } }
#declare T_Stone5 = texture { finish { phong 1 phong_size 80 } pigment { Look_Flow(2)
  Look_Ramp(0.08, <0.63, 0.48, 0.42>, 0.19, <0.77, 0.59, 0.53>, 0.87, <0.86, 0.76, 0.69>) } }
  texture { Look_Rusty_Cracks }
#declare T_Stone6 = texture { finish { phong 1 phong_size 80 } pigment { Look_Flow(3)
  Look_Ramp(0.08, <0.76, 0.73, 0.73>, 0.25, <0.43, 0.39, 0.39>, 0.32, <0.34, 0.3, 0.3>) } }
  texture { Look_Rusty_Cracks }
#declare T_Stone7 = texture { finish { phong 1 phong_size 80 } pigment { Look_Flow(2)
  Look_Ramp(0.08, <0.45, 0.33, 0.31>, 0.25, <0.59, 0.46, 0.44>, 0.87, <0.73, 0.62, 0.55>) } }
  texture { Look_Rusty_Cracks }
#declare T_Stone8 = texture { finish { ambient 0.28 phong 1 phong_size 80 } pigment { Look_Flakes(1.5)
  Look_Ramp(0.06, <0.6, 0.57, 0.57>, 0.2, <0.84, 0.79, 0.76>, 0.84, <1, 1, 0.98>) } }
#declare T_Stone9 = texture { finish { phong 1 phong_size 80 } pigment { Look_Flakes(2.5)
  Look_Ramp(0.07, <0.49, 0.45, 0.5>, 0.45, <0.77, 0.72, 0.7>, 0.87, <0.87, 0.87, 0.82>) } }
#declare T_Stone10 = texture { finish { phong 1 phong_size 80 } pigment { Look_Flakes(1.6)
  Look_Ramp(0.07, <0.15, 0.13, 0.12>, 0.38, <0.44, 0.37, 0.34>, 0.86, <0.71, 0.62, 0.57>) } }
#declare T_Stone11 = texture { finish { phong 1 phong_size 80 } pigment { Look_Flow(1.5)
  Look_Ramp(0.07, <0.43, 0.3, 0.27>, 0.32, <0.59, 0.44, 0.38>, 0.72, <0.72, 0.6, 0.51>) } }
#declare T_Stone12 = texture { finish { ambient 0.17 phong 1 phong_size 80 } pigment { Look_Bands(0.7, 0.4)
  Look_Ramp(0, <0.8, 0.64, 0.58>, 0.97, <0.87, 0.79, 0.72>, 1, <0.91, 0.84, 0.78>) } }
#declare T_Stone13 = texture { finish { ambient 0.19 phong 1 phong_size 80 } pigment { Look_Flow(2.5)
  Look_Ramp(0.07, <0.85, 0.86, 0.84>, 0.38, <0.63, 0.62, 0.64>, 0.71, <0.5, 0.49, 0.54>) } }
#declare T_Stone14 = texture { finish { ambient 0.13 phong 1 phong_size 80 } pigment { Look_Flow(2)
  Look_Ramp(0.14, <0.96, 0.8, 0.67>, 0.31, <0.8, 0.65, 0.55>, 0.73, <0.6, 0.51, 0.44>) } }
#declare T_Stone15 = texture { finish { ambient 0.18 diffuse 0.8 phong 1 phong_size 80 } pigment { Look_Flow(1)
  Look_Ramp(0.06, <0.29, 0.29, 0.3>, 0.25, <0.75, 0.75, 0.76>, 0.62, <1.05, 1.06, 1.06>) } }
#declare T_Stone16 = texture { finish { ambient 0.14 phong 1 phong_size 80 } pigment { Look_Flow(1.6)
  Look_Ramp(0.14, <1.05, 1.05, 1.05>, 0.2, <0.81, 0.81, 0.81>, 0.38, <0.46, 0.46, 0.46>) } }
#declare T_Stone17 = texture { finish { ambient 0.18 diffuse 0.79 phong 1 phong_size 80 } pigment { Look_Flow(1)
  Look_Ramp(0.06, <0.29, 0.3, 0.29>, 0.31, <0.94, 0.96, 0.94>, 0.84, <1.05, 1.06, 1.05>) } }
#declare T_Stone18 = texture { finish { ambient 0.23 phong 1 phong_size 80 } pigment { Look_Veins(1.5)
  Look_Ramp(0.09, <0.75, 0.82, 0.79>, 0.25, <0.34, 0.46, 0.42>, 0.45, <0.09, 0.4, 0.3>) } }
  texture { Look_Pale_Cracks }
#declare T_Stone19 = texture { finish { phong 1 phong_size 80 } pigment { Look_Veins(1)
  Look_Ramp(0.21, <0.93, 0.95, 0.96>, 0.32, <0.86, 0.75, 0.68>, 0.62, <0.74, 0.62, 0.51>) } }
#declare T_Stone20 = texture { finish { phong 1 phong_size 80 } pigment { Look_Veins(2)
  Look_Ramp(0.08, <0.79, 0.76, 0.75>, 0.24, <0.56, 0.43, 0.36>, 0.89, <0.28, 0.25, 0.21>) } }
#declare T_Stone21 = texture { finish { phong 1 phong_size 80 } pigment { Look_Flow(1.6)
  Look_Ramp(0.06, <0.83, 0.93, 0.92>, 0.2, <0.57, 0.35, 0.37>, 0.71, <0.44, 0.14, 0.17>) } }
  texture { Look_Pale_Cracks }
#declare T_Stone22 = texture { finish { phong 1 phong_size 80 } pigment { Look_Flow(2)
  Look_Ramp(0.08, <0.84, 0.8, 0.79>, 0.19, <0.67, 0.5, 0.44>, 0.87, <0.29, 0.27, 0.27>) } }
  texture { Look_Pale_Cracks }
#declare T_Stone23 = texture { finish { phong 1 phong_size 80 } pigment { Look_Bands(0.9, 0.8)
  Look_Ramp(0, <0.61, 0.44, 0.29>, 0.03, <0.76, 0.52, 0.35>, 1, <0.79, 0.68, 0.55>) } }
#declare T_Stone24 = texture { finish { phong 1 phong_size 80 } pigment { Look_Bands(0.8, 1)
  Look_Ramp(0, <0.68, 0.65, 0.57>, 0.2, <0.54, 0.59, 0.52>, 1, <0.38, 0.43, 0.39>) } }

#version Stones1_Inc_Temp;
#end

# A df3 file of 2 x 1 x 2 voxels fills the unit cube. Seen along z, each half of it glows with the mean of two voxels.
. "${srcdir:-.}/tests/common"

printf '\0\2\0\1\0\2\0\146\146\377' >voxels.df3
cat >voxels.scn <<'END'
// expect: every 0 0 30 64 = 0.2 0.2 0.2 within 0.01
// expect: every 34 0 64 64 = 0.7 0.7 0.7 within 0.01
camera { orthographic location <0.5, 0.5, -1> right 0.9 * x up 0.9 * y }
box {
  0, 1 hollow pigment { rgbt 1 }
  interior { media { emission 1 aa_level 6 density { density_file df3 "voxels.df3" } } }
}
END
"$built/tests/expect" "$scnray" voxels.scn || fail "voxels.scn"

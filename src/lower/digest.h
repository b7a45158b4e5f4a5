// Hashing a block: its words, and the values that its expressions came to.
//
// Saved radiosity solutions hold these hashes, so a scene's must stay the same from one release to the next. Words
// therefore enter by their spelling, and a block counts the same whether it is written out or has been lowered.
// Values that the renderer's code works out for a scene enter bit for bit, so a change in that code's rounding needs
// new versions of the stored formats; doc/rendering.md tells how the earlier ones are then read.
#ifndef SCNRAY_LOWER_DIGEST_H
#define SCNRAY_LOWER_DIGEST_H

#include "syntax/ast.h"

// `context` stands for whatever else the block's meaning depends on, such as the default texture.
uint64_t digest_block(const node_t *block, uint64_t context);

uint64_t digest_number(uint64_t digest, double number);
uint64_t digest_numbers(uint64_t digest, const double *numbers, size_t count);
uint64_t digest_bytes(uint64_t digest, const void *bytes, size_t count);

#endif

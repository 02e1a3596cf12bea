// The memory of the matrix module. It is reserved once and never grows, and a page costs nothing until it is used.
//
//   | programs | tables | basis | inputs | outputs | coefficients | prepared | planes | sums | zeros |
//
// The module works on one tile of a matrix at a time. Its slices lie `stride` bytes apart, in `inputs` and `outputs`.

// src/kernels/matrix/tiling.ts keeps to these.
/** The largest tile for XOR tables. One for swizzles has at most 128 rows and 128 columns. */
const MAX_ROWS: u32 = 256;
const MAX_COLUMNS: u32 = 960;
/** The room for a tile's inputs, and as much for its outputs, gaps included. */
const WINDOW_SIZE: u32 = 4 << 20;

/** The bytes of a plane, which holds one bit of each of 1,024 symbols. */
export const PLANE: u32 = 128;
/** The 16 bits of a symbol, and the sums of them that a scheme multiplies. */
export const MAX_PLANES: u32 = 80;
/** An XOR table has every sum of a group of at most this many planes, and a pass looks up four tables. */
const MAX_GROUP: u32 = 5;
export const TABLE_SIZE: u32 = PLANE << MAX_GROUP;
/** The most inputs that are held as planes at once: a whole number of passes, with groups of 4 or of 5. */
export const BATCH: u32 = 80;

/** The field's scheme, as src/kernels/matrix/scheme.ts describes it: four parts in bytes, each up to an END. */
export const END: u8 = 255;
export const EXPAND: usize = 4096;
export const FACTORS: usize = EXPAND + 1280;
export const MERGE: usize = FACTORS + 128;
export const COLLECT: usize = MERGE + 1280;
export const TABLES: usize = EXPAND + 4096;
/** The nibble tables of each coefficient that has only a low byte, then of each that has only a high one. */
export const BASIS: usize = TABLES + 4 * TABLE_SIZE;

// The 64 keeps every slice off the start of a page. Large arrays start 16 bytes into one, and some processors copy
// twenty times slower to an address that is so little ahead of the source, modulo 4,096.
export const INPUTS: usize = BASIS + 512 * 128 + 64;
export const OUTPUTS: usize = INPUTS + WINDOW_SIZE;

/** The tile's coefficients (u16), row by row, and the tables or indices that a method prepares from them. */
export const COEFFICIENTS: usize = OUTPUTS + WINDOW_SIZE + 64;
export const PREPARED: usize = COEFFICIENTS + 2 * MAX_ROWS * MAX_COLUMNS;
/** Four indices for each row and plane in each pass of 16 columns. The largest tile of nibble tables takes less. */
const PREPARED_SIZE: u32 = 4 * MAX_ROWS * MAX_PLANES * (MAX_COLUMNS / 16);

/** Plane p of each input of a batch, then plane p + 1. The odd step spreads one input's planes over the cache. */
export const PLANES: usize = PREPARED + PREPARED_SIZE;
export const PLANES_STEP: u32 = (BATCH + 1) * PLANE;
/** Product p of each row, then product p + 1. */
export const SUMS: usize = PLANES + MAX_PLANES * PLANES_STEP;
/** A plane for each row, never written. */
export const ZEROS: usize = SUMS + MAX_PLANES * (MAX_ROWS + 1) * PLANE;

export const MEMORY_SIZE: usize = ZEROS + MAX_ROWS * PLANE;

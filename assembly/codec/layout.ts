// The memory of the codec module. It is reserved once and never grows, and a page costs nothing until it is used.
//
//   | input | output | remainders | rows | damaged | failed | list | slices | solutions | the decoder's arrays | arena |
//
// Everything here is little-endian, bits too: symbol i of a stream starts at bit i·bits, where `bits` is
// 1, 8 or 16. A binary stream has its top bit first outside, so its bytes are mirrored on the way in and out.

/** Padding that vector loops may overrun into. It also puts the regions in different cache sets. */
const SLACK: u32 = 4096 + 832;

// These three are BATCH_LIMITS in src/kernels/codec/kernel.ts.
/** The most bytes of a stream in one batch. A frame of 4,096 codewords over GF(256) or GF(512) fits. */
const WINDOW_SIZE: u32 = 4 << 20;
/** The most frames, and the most codewords, in one batch. */
const MAX_FRAMES: u32 = 1024;
const MAX_CODEWORDS: u32 = 32768;
/** No codeword is longer, so it also bounds the parity, the roots, the erasures and the errors. */
const MAX_LENGTH: u32 = 65536;

export const INPUT: usize = 4096;
export const OUTPUT: usize = INPUT + WINDOW_SIZE + SLACK;
/** For each frame, the remainders in the order of its parity, then zeros to the end of a vector. */
export const REMAINDERS: usize = OUTPUT + WINDOW_SIZE + SLACK;
/** Where division works. */
export const ROWS: usize = REMAINDERS + WINDOW_SIZE + 16 * MAX_FRAMES + SLACK;
// A whole window, or 16 of the longest codewords and as many for a transposition to run over into.
export const ROWS_SIZE: u32 = WINDOW_SIZE + SLACK;
/** The numbers of the codewords whose remainder is not zero (u32). */
export const DAMAGED: usize = ROWS + ROWS_SIZE + SLACK;
/** The numbers of those that could not be corrected (u32). */
export const FAILED: usize = DAMAGED + 4 * MAX_CODEWORDS;

/** For erased.ts and changes.ts. A repair runs after the division and before the output, so it reuses their memory. */
export const ERASED: usize = OUTPUT;
export const CHANGED: usize = ROWS;
export const CHANGED_SIZE: u32 = WINDOW_SIZE;
/** Passes erased positions in to erased.ts, and changed ones out of changes.ts (u32). */
export const LIST: usize = FAILED + 4 * MAX_CODEWORDS;
export const LIST_LENGTH: u32 = 4096;
/** The inputs and the outputs of the matrix kernel. Each holds 128 of the longest remainders that it is given. */
export const SLICES: usize = LIST + 4 * LIST_LENGTH;
export const SLICES_SIZE: u32 = 256 << 10;
export const SOLUTIONS: usize = SLICES + SLICES_SIZE + SLACK;

/** The powers of x at which a codeword is erased (u16), those found in error (u16), and the errors' values (u16). */
export const ERASURES: usize = SOLUTIONS + SLICES_SIZE + SLACK;
export const POSITIONS: usize = ERASURES + 2 * MAX_LENGTH + SLACK;
export const VALUES: usize = POSITIONS + 2 * MAX_LENGTH + SLACK;
export const DENOMINATORS: usize = VALUES + 2 * MAX_LENGTH + SLACK;
/** The two polynomials of Berlekamp-Massey. */
export const CURRENT: usize = DENOMINATORS + 2 * MAX_LENGTH + SLACK;
export const PREVIOUS: usize = CURRENT + 4 * MAX_LENGTH + SLACK;
/** A polynomial's terms, the address of each one's run of values, the low bytes of their sums, and the run of 0. */
export const TERMS: usize = PREVIOUS + 4 * MAX_LENGTH + SLACK;
export const SEQUENCES: usize = TERMS + 4 * MAX_LENGTH + SLACK;
export const LOW_BYTES: usize = SEQUENCES + SLACK;
export const ZEROS: usize = LOW_BYTES + SLACK;

/** The tables of the fields and codes in use. When it is full it starts afresh, and they are built again. */
export const ARENA: usize = ZEROS + SLACK;
export const ARENA_SIZE: u32 = 16 << 20;

export const MEMORY_SIZE: usize = ARENA + ARENA_SIZE + SLACK;

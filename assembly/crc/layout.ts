// The memory of the CRC module. It is reserved once and never grows.
//
//   | history | window | ring | unwrapped | ring's multiple | ends | results | search | model 0 | model 1 | …
//
// A register is in wire order: its lowest byte is XORed with the next byte of data. In that
// form one kernel serves every width and both bit orders, and only the tables differ.

/** The bytes that the fold takes in one step, which is also the shortest lag that it allows. */
export const BLOCK: u32 = 128;
/** The longest lag of a short multiple. */
const MAX_LAG: u32 = 1024;
/** The largest power of two that lags are scaled by. It makes every load of the fold an aligned one. */
export const STRIDE: u32 = 16;
const HISTORY_SIZE: u32 = STRIDE * MAX_LAG;

export const WINDOW: usize = 4096 + HISTORY_SIZE;
/** The window takes messages that are too short to be worth setting up the ring. */
export const WINDOW_SIZE: u32 = 65536;

/**
 * Page-aligned, like the window: Zen 3 copies twenty times slower when the target is 1 to 31 bytes ahead of the source,
 * modulo the page size.
 */
export const RING: usize = WINDOW + WINDOW_SIZE;
/** The most bytes written to the ring at once. Fewer, longer copies gain more than fitting the L1 cache would. */
export const PIECE: u32 = 131072;
/** The ring's size is a multiple of this, which is whole steps of every pass. */
export const RING_UNIT: u32 = 1152;
/** The longest lag of a long multiple. It is no more than a piece. */
const MAX_RING_LAG: u32 = 131072;
/** The largest ring, in bytes. As many bytes follow it, where a remainder that wraps is made contiguous. */
const MAX_RING_SIZE: u32 = MAX_RING_LAG + PIECE + 2 * RING_UNIT;
/** The multiple that the ring is divided by, laid out as in a model, and the distances to its taps (u32). */
export const RING_MULTIPLE: usize = RING + 2 * MAX_RING_SIZE;
export const RING_LAGS: usize = RING_MULTIPLE + 512;

/** A batch of records: where each ends (u32), and its register (u32 or u64). */
export const MAX_RECORDS: u32 = 1024;
export const ENDS: usize = RING_LAGS + 512;
export const RESULTS: usize = ENDS + 4 * MAX_RECORDS;

/** The search's columns (u64), the lag of each (u32), and the lag that owns each pivot bit (u32). */
export const COLUMNS: usize = RESULTS + 8 * MAX_RECORDS;
export const COLUMN_LAGS: usize = COLUMNS + 8 * MAX_LAG;
export const PIVOT_LAGS: usize = COLUMN_LAGS + 4 * MAX_LAG;
/** The lags that the search found (u32). */
export const FOUND: usize = PIVOT_LAGS + 4 * 64;

// Within a model: the number of lags, or 0 for no fold; the lags, ascending (u32); whether its polynomial is that of
// CRC-32 (u8); sixteen tables.
export const TAPS: usize = 0;
export const LAGS: usize = 4;
export const IS_CRC_32: usize = 508;
export const TABLES: usize = 512;
export const MODEL_SIZE: u32 = <u32>TABLES + 16 * 256 * 8;

export const MODELS: usize = FOUND + 512;
/** Enough for the whole catalogue. Pages that no model has used cost nothing. */
export const MODEL_COUNT: u32 = 128;

export const MEMORY_SIZE: usize = MODELS + MODEL_COUNT * MODEL_SIZE;

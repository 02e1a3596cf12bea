// The memory of the CRC module. It is reserved once and never grows.
//
//   | history | window | ends | results | search | model 0 | model 1 | …
//
// A register is in wire order: its lowest byte is the one that meets the next byte of data. In that
// form one kernel serves every width and both bit orders, and only the tables differ.

/** The bytes that the fold takes in one step, which is also the shortest lag that it allows. */
export const BLOCK: u32 = 128;
/** The longest lag of a sparse multiple. */
const MAX_LAG: u32 = 1024;
/** The largest power of two that lags are scaled by. It makes every load of the fold an aligned one. */
export const STRIDE: u32 = 16;
const HISTORY_SIZE: u32 = STRIDE * MAX_LAG;

export const WINDOW: usize = 4096 + HISTORY_SIZE;
/** Small enough that the source, its copy and the history stay in the first-level cache together. */
export const WINDOW_SIZE: u32 = 16384;

/** A batch of records: where each ends (u32), and its register (u32 or u64). */
export const MAX_RECORDS: u32 = 1024;
// The last piece of a long input may overhang the window by one history, and the fold by one block.
export const ENDS: usize = WINDOW + WINDOW_SIZE + HISTORY_SIZE + BLOCK;
export const RESULTS: usize = ENDS + 4 * MAX_RECORDS;

/** The search's columns (u64), the lag of each (u32), and the lag that owns each pivot bit (u32). */
export const COLUMNS: usize = RESULTS + 8 * MAX_RECORDS;
export const COLUMN_LAGS: usize = COLUMNS + 8 * MAX_LAG;
export const PIVOT_LAGS: usize = COLUMN_LAGS + 4 * MAX_LAG;
/** The lags that the search found (u32). */
export const FOUND: usize = PIVOT_LAGS + 4 * 64;

// Within a model: the number of lags, or 0 for no fold; the lags, ascending (u32); sixteen tables.
export const TAPS: usize = 0;
export const LAGS: usize = 4;
export const TABLES: usize = 512;
export const MODEL_SIZE: u32 = <u32>TABLES + 16 * 256 * 8;

export const MODELS: usize = FOUND + 512;
/** Enough for the whole catalogue. Pages that no model has used cost nothing. */
export const MODEL_COUNT: u32 = 128;

export const MEMORY_SIZE: usize = MODELS + MODEL_COUNT * MODEL_SIZE;

// The sheet is the encoded picture as the page shows it: every symbol of data first, so that the picture keeps its
// shape, and then every symbol of parity. Three bytes make a pixel.

export const WIDTH = 240;
export const HEIGHT = 150;
export const PIXEL_BYTES = 3;
/** The tallest sheet, which allows three times as much parity as data. */
export const MAX_HEIGHT = 4 * HEIGHT;

/** What was done to a sheet. It belongs to no one code, so that codes can be compared on the same damage. */
export interface SheetDamage {
  /** For each pixel, whether it was scratched to white. */
  scratched: Uint8Array;
  /** For each byte, the bits that noise flipped. */
  flipped: Uint8Array;
}

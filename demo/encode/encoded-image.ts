// The encoded picture as the page shows it, and the ways to damage it. The image has every symbol of data first, so
// that the picture keeps its shape, and then every symbol of parity. Three bytes make a pixel.

export const WIDTH = 240;
export const HEIGHT = 150;
export const PIXEL_BYTES = 3;
/** The tallest image, which allows three times as much parity as data. */
export const MAX_HEIGHT = 4 * HEIGHT;

/** The damage done to the image. It does not depend on the code, so that codes can be compared on the same damage. */
export interface ImageDamage {
  /** For each pixel, whether it was scratched to white. */
  scratched: Uint8Array;
  /** For each byte, the bits that noise flipped. */
  flipped: Uint8Array;
}

export type Point = readonly [x: number, y: number];

/** In pixels. */
const SCRATCH_WIDTH = 2;
/** The share of bits that one call of `addNoise` flips. */
const NOISE = 0.001;

const random = (limit: number): number => Math.floor(Math.random() * limit);

export function noDamage(): ImageDamage {
  const pixels = WIDTH * MAX_HEIGHT;
  return { scratched: new Uint8Array(pixels), flipped: new Uint8Array(pixels * PIXEL_BYTES) };
}

/** Scratches a straight line. Any part of it may lie outside the image. */
export function scratch({ scratched }: ImageDamage, [fromX, fromY]: Point, [toX, toY]: Point): void {
  const steps = Math.ceil(Math.hypot(toX - fromX, toY - fromY)) || 1;
  for (let step = 0; step <= steps; step++) {
    const left = Math.round(fromX + ((toX - fromX) * step) / steps - SCRATCH_WIDTH / 2);
    const top = Math.round(fromY + ((toY - fromY) * step) / steps - SCRATCH_WIDTH / 2);
    for (let y = Math.max(top, 0); y < Math.min(top + SCRATCH_WIDTH, MAX_HEIGHT); y++) {
      for (let x = Math.max(left, 0); x < Math.min(left + SCRATCH_WIDTH, WIDTH); x++) scratched[y * WIDTH + x] = 1;
    }
  }
}

export function scratchAtRandom(damage: ImageDamage): void {
  scratch(damage, [random(WIDTH), random(HEIGHT / 3)], [random(WIDTH), HEIGHT - random(HEIGHT / 3)]);
}

export function addNoise({ flipped }: ImageDamage): void {
  for (let i = 0; i < NOISE * 8 * flipped.length; i++) flipped[random(flipped.length)] |= 1 << random(8);
}

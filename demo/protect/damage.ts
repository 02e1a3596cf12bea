// The ways to damage a sheet.
import { HEIGHT, MAX_HEIGHT, PIXEL_BYTES, type SheetDamage, WIDTH } from './sheet.js';

export type Point = readonly [x: number, y: number];

/** In pixels. */
const SCRATCH_WIDTH = 2;
/** The share of bits that one dose of noise flips. */
const NOISE = 0.001;

const random = (limit: number): number => Math.floor(Math.random() * limit);

export function noDamage(): SheetDamage {
  const pixels = WIDTH * MAX_HEIGHT;
  return { scratched: new Uint8Array(pixels), flipped: new Uint8Array(pixels * PIXEL_BYTES) };
}

/** Scratches a straight line. Any part of it may lie off the sheet. */
export function scratch({ scratched }: SheetDamage, [fromX, fromY]: Point, [toX, toY]: Point): void {
  const steps = Math.ceil(Math.hypot(toX - fromX, toY - fromY)) || 1;
  for (let step = 0; step <= steps; step++) {
    const left = Math.round(fromX + ((toX - fromX) * step) / steps - SCRATCH_WIDTH / 2);
    const top = Math.round(fromY + ((toY - fromY) * step) / steps - SCRATCH_WIDTH / 2);
    for (let y = Math.max(top, 0); y < Math.min(top + SCRATCH_WIDTH, MAX_HEIGHT); y++) {
      for (let x = Math.max(left, 0); x < Math.min(left + SCRATCH_WIDTH, WIDTH); x++) scratched[y * WIDTH + x] = 1;
    }
  }
}

export function scratchAtRandom(damage: SheetDamage): void {
  scratch(damage, [random(WIDTH), random(HEIGHT / 3)], [random(WIDTH), HEIGHT - random(HEIGHT / 3)]);
}

export function addNoise({ flipped }: SheetDamage): void {
  for (let i = 0; i < NOISE * 8 * flipped.length; i++) flipped[random(flipped.length)] |= 1 << random(8);
}

// Bytes that a standard sends in another form than the code's own: mirrored, complemented, or in another basis.

import type { Backend } from '../kernels/backend.js';
import { affineTables, type MapKernel } from '../kernels/codec/kernel.js';
import { mapKernel } from '../kernels/codec/select.js';
import { sortPositions } from './positions.js';

export interface WireDefinition {
  /** What each bit of one of the code's bytes becomes on the wire, the lowest first. */
  readonly images: readonly number[];
  /** XORed onto each byte on the wire. */
  readonly constant: number;
  /** XORed onto a position to convert it in either direction: 7 if the bits of each byte are mirrored, else 0. */
  readonly positionMask: number;
}

export class WireFormat {
  readonly #maps: MapKernel;
  readonly #toWireTables: Uint8Array;
  readonly #fromWireTables: Uint8Array;
  readonly #positionMask: number;

  constructor({ images, constant, positionMask }: WireDefinition, backend: Backend) {
    this.#maps = mapKernel(backend);
    this.#positionMask = positionMask;
    this.#toWireTables = affineTables(new Uint8Array(32), 4, images, constant);
    const sent = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    this.toWire(sent);
    const inverse = images.map((_, bit) => sent.indexOf((1 << bit) ^ constant));
    this.#fromWireTables = affineTables(new Uint8Array(32), 4, inverse, sent.indexOf(0));
  }

  /** The code's form, in a copy or in `into`. */
  fromWire(bytes: Uint8Array, into: Uint8Array = new Uint8Array(bytes.length)): Uint8Array {
    this.#maps.mapBytes(this.#fromWireTables, bytes, into);
    return into;
  }

  /** In place. */
  toWire(bytes: Uint8Array): void {
    this.#maps.mapBytes(this.#toWireTables, bytes, bytes);
  }

  /** Converts ascending positions below `limit` between the wire's form and the code's, in either direction. */
  mapPositions<Positions extends ArrayLike<number>>(positions: Positions, limit: number): Positions | number[] {
    const mask = this.#positionMask;
    if (mask === 0 || positions.length === 0) return positions;
    const mapped = Array.from(positions, (position) => position + ((position & 7) ^ mask) - (position & 7));
    return sortPositions(mapped, limit);
  }
}

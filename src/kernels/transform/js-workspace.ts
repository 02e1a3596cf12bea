// Slots in plain JavaScript: each is its bytes.
import { jsMatrix } from '../matrix/js-matrix.js';
import type { SlotProduct, Workspace } from './workspace.js';

export class JsWorkspace implements Workspace {
  readonly backend = 'js';
  readonly #slots: Uint8Array[] = [];

  load(slot: number, slice: Uint8Array, start: number, length: number): void {
    this.#slots[slot] = new Uint8Array(slice.subarray(start, start + length));
  }

  multiply(product: SlotProduct): void {
    const { rows, columns, from, step, to } = product;
    const inputs = Array.from({ length: columns }, (_, i) => this.#slots[from + i * step]);
    for (let row = 0; row < rows; row++) this.#slots[to + row] = new Uint8Array(inputs[0].length);
    jsMatrix.accumulate(product, inputs, this.#slots.slice(to, to + rows));
  }

  addTo(slot: number, slice: Uint8Array, start: number, length: number): void {
    const bytes = this.#slots[slot];
    for (let i = 0; i < length; i++) slice[start + i] ^= bytes[i];
  }
}

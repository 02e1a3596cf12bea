// The one instance of the codec module, and views of its memory. assembly/codec/layout.ts has the layout.
import source from '#wasm/codec';
import { lazyInstance } from '../instance.js';
import { BATCH_LIMITS, type FieldTables, type Symbols } from './kernel.js';

type Region =
  | 'DAMAGED'
  | 'ERASURES'
  | 'FAILED'
  | 'INPUT'
  | 'LIST'
  | 'OUTPUT'
  | 'REMAINDERS'
  | 'ROWS'
  | 'SLICES'
  | 'SOLUTIONS'
  | 'VALUES';

interface Exports extends Record<Region | 'LIST_LENGTH' | 'SLICES_SIZE', WebAssembly.Global> {
  memory: WebAssembly.Memory;
  epoch(): number;
  defineField(degree: number): number;
  defineCode(
    degree: number,
    bits: number,
    parity: number,
    depth: number,
    gap: number,
    sliced: boolean,
    step: number,
    first: number,
    roots: number,
  ): number;
  encode(code: number, frames: number, rows: number): void;
  scan(code: number, frames: number, rows: number): number;
  findDamaged(code: number, frames: number): number;
  extract(code: number, frames: number, rows: number): void;
  remainderOf(code: number, codeword: number, to: number): void;
  restoreInput(code: number, frames: number, rows: number): void;
  beginRepair(code: number, frames: number, rows: number, hasErasures: boolean): void;
  markErased(code: number, rows: number, count: number): void;
  listErased(length: number, codeword: number): number;
  repair(code: number, rows: number, pad: number, damaged: number, erasable: number, maxErrors: number): number;
  listChanged(): number;
  findRun(code: number, length: number, first: number, end: number, minLength: number): number;
  countSameErasures(length: number, first: number, end: number): number;
  sliceRemainders(code: number, first: number, count: number): void;
  applySolutions(code: number, rows: number, first: number, count: number, erased: number): void;
  mapBytes(at: number, length: number, tables: number): void;
  mapWords(count: number): void;
  multiplyInput(field: number, count: number): void;
  scaleWords(field: number, at: number, count: number, exponent: number): void;
}

type Elements = Symbols | Uint32Array;

/** A region of the module's memory, which arrays of any element size are copied to and from. */
class MemoryWindow {
  readonly #views: Record<number, Elements>;

  constructor(
    buffer: ArrayBuffer,
    readonly address: number,
  ) {
    const bytes = BATCH_LIMITS.bytes;
    this.#views = {
      1: new Uint8Array(buffer, address, bytes),
      2: new Uint16Array(buffer, address, bytes / 2),
      4: new Uint32Array(buffer, address, bytes / 4),
    };
  }

  write(elements: Elements): void {
    this.#views[elements.BYTES_PER_ELEMENT].set(elements);
  }

  /** Fills `elements`. */
  read(elements: Elements): void {
    const view = this.#views[elements.BYTES_PER_ELEMENT];
    // Creating a view costs as much as copying some tens of elements.
    if (elements.length > 32) elements.set(view.subarray(0, elements.length));
    else for (let i = 0; i < elements.length; i++) elements[i] = view[i];
  }
}

/** The address of tables in the module's arena. It is valid until the arena is reset, which changes the epoch. */
export interface Allocation {
  readonly address: number;
  readonly epoch: number;
}

export class CodecModule {
  readonly input: MemoryWindow;
  readonly output: MemoryWindow;
  /** Free for tables while no division runs. */
  readonly rows: MemoryWindow;
  readonly remainders: Uint8Array;
  readonly damaged: Uint32Array;
  readonly failed: Uint32Array;
  readonly list: Uint32Array;
  readonly slices: Uint8Array;
  readonly solutions: Uint8Array;
  readonly erasures: Uint16Array;
  readonly values: Uint16Array;

  constructor(readonly exports: Exports) {
    const { buffer } = exports.memory;
    this.input = new MemoryWindow(buffer, exports.INPUT.value);
    this.output = new MemoryWindow(buffer, exports.OUTPUT.value);
    this.rows = new MemoryWindow(buffer, exports.ROWS.value);
    this.remainders = new Uint8Array(buffer, exports.REMAINDERS.value, exports.ROWS.value - exports.REMAINDERS.value);
    this.damaged = new Uint32Array(buffer, exports.DAMAGED.value, BATCH_LIMITS.codewords);
    this.failed = new Uint32Array(buffer, exports.FAILED.value, BATCH_LIMITS.codewords);
    this.list = new Uint32Array(buffer, exports.LIST.value, exports.LIST_LENGTH.value);
    this.slices = new Uint8Array(buffer, exports.SLICES.value, exports.SLICES_SIZE.value);
    this.solutions = new Uint8Array(buffer, exports.SOLUTIONS.value, exports.SLICES_SIZE.value);
    this.erasures = new Uint16Array(buffer, exports.ERASURES.value, 2 ** 16);
    this.values = new Uint16Array(buffer, exports.VALUES.value, 2 ** 16);
  }

  isLive(allocation: Allocation | undefined): allocation is Allocation {
    return allocation?.epoch === this.exports.epoch();
  }

  /**
   * Builds tables over `field`. `define` calls an export that takes the degree, and reads the powers of α from the
   * input.
   */
  build(field: FieldTables, define: (degree: number) => number): Allocation {
    this.input.write(field.antilogs);
    const address = define(31 - Math.clz32(field.order));
    return { address, epoch: this.exports.epoch() };
  }
}

export const codecModule = /* @__PURE__ */ lazyInstance(source, (exports: Exports) => new CodecModule(exports));

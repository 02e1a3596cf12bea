// MD5 in WebAssembly. assembly/md5/index.ts has the method and the layout. A hasher keeps its own state, and borrows a
// lane of the module for one call at a time.
import source from '#wasm/md5';
import { joinBytes, viewBytes } from '../../common/bytes.js';
import { lazyInstance } from '../instance.js';
import type { Md5, Md5Kernel } from './kernel.js';

type Constant = 'LANES' | 'SINES' | 'STATE' | 'WINDOWS' | 'WINDOW_SIZE' | 'WINDOW_STEP';

interface Exports extends Record<Constant, WebAssembly.Global> {
  memory: WebAssembly.Memory;
  compressOne(length: number): void;
  compressLanes(length: number): void;
}

const BLOCK = 64;
const INITIAL_STATE = [0x67452301, 0xefcdab89 | 0, 0x98badcfe | 0, 0x10325476];
const NOTHING = /* @__PURE__ */ new Uint8Array(0);
/** A pass over all lanes takes about as long as this many messages take one by one. */
const MIN_LANES = 3;

class WasmHasher implements Md5 {
  readonly state = [...INITIAL_STATE];
  /** The start of a block that is not yet whole. */
  partial = NOTHING;
  length = 0;
  readonly #module: WasmMd5;

  constructor(module: WasmMd5) {
    this.#module = module;
  }

  update(bytes: Uint8Array): void {
    this.#module.updateAll([this], [bytes]);
  }

  digest(): Uint8Array {
    return this.#module.finish(this);
  }
}

/** A chunk on its way into a hasher. */
interface Update {
  readonly hasher: WasmHasher;
  readonly chunk: Uint8Array;
  /** How much of the chunk is taken. */
  taken: number;
  /** The bytes of the whole blocks that are left, the hasher's partial one included. */
  left: number;
}

class WasmMd5 implements Md5Kernel {
  readonly backend = 'wasm';
  readonly #exports: Exports;
  readonly #lanes: number;
  readonly #state: Int32Array;
  readonly #windows: Uint8Array[];

  constructor(exports: Exports) {
    const { memory, LANES, SINES, STATE, WINDOWS, WINDOW_SIZE, WINDOW_STEP } = exports;
    this.#exports = exports;
    this.#lanes = LANES.value;
    this.#state = new Int32Array(memory.buffer, STATE.value, 4 * LANES.value);
    this.#windows = Array.from(
      { length: LANES.value },
      (_, lane) => new Uint8Array(memory.buffer, WINDOWS.value + lane * WINDOW_STEP.value, WINDOW_SIZE.value),
    );
    const sines = new Uint32Array(memory.buffer, SINES.value, 4 * 64);
    for (let i = 0; i < sines.length; i++) sines[i] = 2 ** 32 * Math.abs(Math.sin((i >> 2) + 1));
  }

  create(): Md5 {
    return new WasmHasher(this);
  }

  updateAll(hashers: readonly Md5[], chunks: readonly Uint8Array[]): void {
    const updates = (hashers as WasmHasher[]).map((hasher, i): Update => {
      const length = hasher.partial.length + chunks[i].length;
      return { hasher, chunk: chunks[i], taken: 0, left: length - (length % BLOCK) };
    });
    // The longest start first, so that the lanes run out of work together.
    const waiting = updates.filter(({ left }) => left > 0).sort((a, b) => a.left - b.left);
    let running: Update[] = [];
    while (running.length + waiting.length >= MIN_LANES) {
      while (running.length < this.#lanes && waiting.length > 0) running.push(waiting.pop() as Update);
      this.#advance(running);
      if (running.some(({ left }) => left === 0)) running = running.filter(({ left }) => left > 0);
    }
    for (const update of running.concat(waiting)) while (update.left > 0) this.#advance([update]);

    for (const { hasher, chunk, taken } of updates) {
      if (taken < chunk.length) hasher.partial = joinBytes(hasher.partial, viewBytes(chunk, taken, chunk.length));
      hasher.length += chunk.length;
    }
  }

  digestEach(bytes: Uint8Array, length: number, digests: Uint8Array): void {
    // Each pass leaves room in the windows for the end of the messages.
    const step = this.#windows[0].length - 2 * BLOCK;
    for (let first = 0, count = bytes.length / length; first < count; ) {
      const lanes = count - first < MIN_LANES ? 1 : Math.min(this.#lanes, count - first);
      for (let lane = 0; lane < lanes; lane++) this.#loadState(INITIAL_STATE, lane);
      for (let done = 0; done < length; done += step) {
        const taken = Math.min(step, length - done);
        let filled = taken;
        for (let lane = 0; lane < lanes; lane++) {
          const start = (first + lane) * length + done;
          this.#windows[lane].set(viewBytes(bytes, start, start + taken));
          if (done + taken === length) filled = this.#endMessage(lane, taken, length);
        }
        this.#compress(lanes, filled);
      }
      for (let lane = 0; lane < lanes; lane++) this.#storeDigest(lane, digests, 16 * first++);
    }
  }

  finish({ state, partial, length }: WasmHasher): Uint8Array {
    const digest = new Uint8Array(16);
    this.#windows[0].set(partial);
    this.#loadState(state, 0);
    this.#compress(1, this.#endMessage(0, partial.length, length));
    this.#storeDigest(0, digest, 0);
    return digest;
  }

  /** After the `filled` bytes of a window come a 1 bit, zeros, and the message's length in bits. It returns their end. */
  #endMessage(lane: number, filled: number, length: number): number {
    const window = this.#windows[lane];
    const end = BLOCK * Math.ceil((filled + 9) / BLOCK);
    window.fill(0, filled, end)[filled] = 0x80;
    for (let at = end - 8, bits = 8 * length; bits > 0; at++, bits = Math.floor(bits / 256)) window[at] = bits % 256;
    return end;
  }

  /** Takes as many blocks of each update as the shortest has left and the windows hold. */
  #advance(updates: readonly Update[]): void {
    let length = this.#windows[0].length;
    for (const { left } of updates) length = Math.min(length, left);
    for (let lane = 0; lane < updates.length; lane++) {
      const update = updates[lane];
      const { hasher, chunk, taken } = update;
      const window = this.#windows[lane];
      if (hasher.partial !== NOTHING) window.set(hasher.partial);
      update.taken += length - hasher.partial.length;
      update.left -= length;
      window.set(viewBytes(chunk, taken, update.taken), hasher.partial.length);
      hasher.partial = NOTHING;
      this.#loadState(hasher.state, lane);
    }
    this.#compress(updates.length, length);
    for (let lane = 0; lane < updates.length; lane++) {
      for (let word = 0; word < 4; word++) updates[lane].hasher.state[word] = this.#state[word * this.#lanes + lane];
    }
  }

  #compress(lanes: number, length: number): void {
    if (lanes === 1) this.#exports.compressOne(length);
    else this.#exports.compressLanes(length);
  }

  #loadState(state: readonly number[], lane: number): void {
    for (let word = 0; word < 4; word++) this.#state[word * this.#lanes + lane] = state[word];
  }

  #storeDigest(lane: number, into: Uint8Array, at: number): void {
    for (let i = 0; i < 16; i++) into[at + i] = this.#state[(i >> 2) * this.#lanes + lane] >> (8 * (i & 3));
  }
}

export const md5Module = /* @__PURE__ */ lazyInstance(source, (exports: Exports) => new WasmMd5(exports));

import { viewBytes } from '../../common/bytes.js';
import { BoundedCache } from '../../common/cache.js';
import { type Backend, moduleFor } from '../backend.js';
import { crcModule } from './crc-module.js';
import { jsCrcKernel } from './js-crc.js';
import type { CrcKernel, Divisor } from './kernel.js';
import { wasmCrcKernel } from './wasm-crc.js';

// Models with the same divisor share their tables and their search for a sparse multiple, so calling `createCrc` in a
// loop stays cheap.
const kernels = new BoundedCache<CrcKernel>(256);

/** The kernel for a divisor, on the backend asked for or the best that runs. */
export function crcKernel(divisor: Divisor, backend?: Backend): CrcKernel {
  const module = moduleFor(backend, crcModule);
  const key = `${divisor.width} ${divisor.poly} ${divisor.refin} ${module ? 'wasm' : 'js'}`;
  return kernels.get(key, () => (module ? wasmCrcKernel(divisor, module) : jsCrcKernel(divisor)));
}

type Crc32 = (bytes: Uint8Array, previous: number) => number;

/** Up to this many bytes, the JavaScript loop is faster than a call into Bun. */
const MAX_JS_LENGTH = 40;
/** The most bytes for one call, safely below the limit of zlib's 32-bit lengths. */
const MAX_CALL_LENGTH = 2 ** 30;

/**
 * Returns the CRC-32 `kernel`, or under Bun a wrapper that passes long inputs to Bun's own CRC-32. That uses the
 * processor's carry-less multiply, which WebAssembly lacks.
 */
export function preferringBun(kernel: CrcKernel<number>): CrcKernel<number> {
  const crc32 = (globalThis as { Bun?: { hash?: { crc32?: Crc32 } } }).Bun?.hash?.crc32;
  // Test that it can continue a CRC: that of '12345678', followed by '9', must give the check value.
  if (crc32?.(Uint8Array.of(0x39), 0x9ae0daaf) !== 0xcbf43926) return kernel;
  return {
    backend: kernel.backend,
    update(register, bytes, start, end) {
      if (end - start <= MAX_JS_LENGTH) return kernel.update(register, bytes, start, end);
      for (let at = start; at < end; at += MAX_CALL_LENGTH) {
        register = ~crc32(viewBytes(bytes, at, Math.min(at + MAX_CALL_LENGTH, end)), ~register >>> 0);
      }
      return register;
    },
  };
}

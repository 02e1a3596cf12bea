import { md5 } from '@noble/hashes/legacy.js';
import { type Backend, moduleFor } from '../backend.js';
import type { Md5Kernel } from './kernel.js';
import { md5Module } from './wasm-md5.js';

const jsMd5: Md5Kernel = {
  backend: 'js',
  create: () => md5.create(),
  updateAll(hashers, chunks) {
    for (const [i, hasher] of hashers.entries()) hasher.update(chunks[i]);
  },
  digestEach(bytes, length, digests) {
    for (let i = 0; i * length < bytes.length; i++)
      digests.set(md5(bytes.subarray(i * length, (i + 1) * length)), 16 * i);
  },
};

/** The MD5 kernel on the backend asked for, or the best that runs. */
export function md5Kernel(backend?: Backend): Md5Kernel {
  return moduleFor(backend, md5Module) ?? jsMd5;
}

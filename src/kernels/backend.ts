import { checkChoice } from '../common/arguments.js';

/** Where the work runs: on WebAssembly SIMD, or in plain JavaScript. The results are the same. */
export type Backend = 'wasm' | 'js';

/** The option that every factory takes. */
export interface BackendOptions {
  /** The default is `wasm` where it works. Asking for `wasm` where it cannot run throws. */
  backend?: Backend;
}

/** The running module, or undefined if the work is for the `js` backend. */
export function moduleFor<T>(backend: Backend | undefined, start: () => T | Error): T | undefined {
  if (backend !== undefined && checkChoice('backend', backend, ['wasm', 'js']) === 'js') return undefined;
  const module = start();
  if (!(module instanceof Error)) return module;
  if (backend === 'wasm') throw module;
  return undefined;
}

import { instantiateSync } from '@assemblyscript/loader';

/** The value of a hex digit, from its character code. `parseInt` would add milliseconds to a module's first call. */
const digit = (code: number): number => (code & 15) + 9 * (code >> 6);

function decodeHex(text: string): Uint8Array<ArrayBuffer> {
  if (globalThis.Buffer) return globalThis.Buffer.from(text, 'hex');
  const bytes = new Uint8Array(text.length / 2);
  for (let i = 0; i < bytes.length; i++)
    bytes[i] = 16 * digit(text.charCodeAt(2 * i)) + digit(text.charCodeAt(2 * i + 1));
  return bytes;
}

/**
 * A function that starts a module at its first call, and from then on gives what `wrap` made of the
 * exports, or the error that stopped it. `source` is what `#wasm/*` exports.
 */
export function lazyInstance<Exports, T>(
  source: string | WebAssembly.Module,
  wrap: (exports: Exports) => T,
): () => T | Error {
  let outcome: T | Error | undefined;
  return () => {
    if (outcome !== undefined) return outcome;
    let exports: Exports;
    try {
      if (source === '') throw new Error('React Native has no WebAssembly');
      // The loader's own `exports` wraps each function in a closure, too slow for short inputs.
      exports = instantiateSync(typeof source === 'string' ? decodeHex(source) : source).instance.exports as Exports;
    } catch (cause) {
      outcome = new Error(`the wasm backend cannot run here: ${(cause as Error).message}`, { cause });
      return outcome;
    }
    outcome = wrap(exports);
    return outcome;
  };
}

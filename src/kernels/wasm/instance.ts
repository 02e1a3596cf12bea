import { instantiateSync } from '#loader';

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/**
 * A function that starts a module at its first call, and from then on gives what `wrap` made of the
 * exports, or the error that stopped it. `source` is base64, or on Cloudflare Workers a compiled module.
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
      // The loader's own `exports` wraps each function in a closure, too slow for short inputs.
      exports = instantiateSync(typeof source === 'string' ? decodeBase64(source) : source).instance.exports as Exports;
    } catch (cause) {
      outcome = new Error(`the wasm backend cannot run here: ${(cause as Error).message}`, { cause });
      return outcome;
    }
    outcome = wrap(exports);
    return outcome;
  };
}

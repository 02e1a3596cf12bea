// Blobs are taken by their shape, so that one from another realm or a polyfill will do.
import { wrongType } from './arguments.js';

export function checkBlob(name: string, blob: Blob): Blob {
  if (typeof blob?.size !== 'number' || typeof blob.slice !== 'function')
    throw wrongType(name, 'a Blob or a File', blob);
  return blob;
}

/** jsdom's Blob has no `arrayBuffer`. */
export function readBlob(blob: Blob): Promise<ArrayBuffer> {
  if (typeof blob.arrayBuffer === 'function') return blob.arrayBuffer();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as ArrayBuffer);
    reader.onerror = () => reject(reader.error);
    reader.readAsArrayBuffer(blob);
  });
}

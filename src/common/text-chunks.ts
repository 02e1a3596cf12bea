import { type Bytes, joinBytes, toBytes } from './bytes.js';

/** Turns the chunks of one stream into bytes. Text may be cut anywhere, even inside a surrogate pair. */
export class TextChunks {
  /** A high surrogate that ended the last chunk, and waits for its low one. */
  #pending = '';

  bytesOf(chunk: Bytes): Uint8Array {
    if (typeof chunk === 'string') {
      const text = this.#pending + chunk;
      this.#pending = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      return toBytes(text.slice(0, text.length - this.#pending.length));
    }
    const bytes = toBytes(chunk, 'each chunk');
    return this.#pending ? joinBytes(this.rest(), bytes) : bytes;
  }

  /** The bytes left when the text ends: none, or U+FFFD for an unpaired surrogate. */
  rest(): Uint8Array {
    const bytes = toBytes(this.#pending);
    this.#pending = '';
    return bytes;
  }
}

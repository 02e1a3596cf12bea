// The lines of a text that someone saved, in whatever encoding and with whatever line endings.
import { isUtf8 } from 'node:buffer';
import { pathFromLatin1 } from '../../node/files/path.js';

/** `encoding` is a label that `TextDecoder` knows. */
export function decodeText(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  // Except as a stream, some releases of Node read Windows-1252 as Latin-1, and lose the euro sign and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : undefined;
}

/** UTF-16 shows by the zero bytes of its ASCII characters. */
function likelyEncoding(bytes: Uint8Array): string {
  const zeros = [0, 0];
  const start = bytes.subarray(0, 1024);
  for (const [i, byte] of start.entries()) if (byte === 0) zeros[i % 2]++;
  if (Math.max(...zeros) <= start.length / 8) return 'utf-8';
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function linesOf(whole: string, decodeLine = (line: string): string => line): Iterable<string> {
  // DOS ends a file with Ctrl-Z.
  const text = whole.endsWith('\x1a') ? whole.slice(0, -1) : whole;
  return {
    *[Symbol.iterator]() {
      const ending = /\r\n|\r|\n/g;
      for (let start = 0, more = true; more; start = ending.lastIndex) {
        const match = ending.exec(text);
        more = match !== null;
        const line = decodeLine(text.slice(start, match?.index));
        // Files that were joined have a byte-order mark at the start of each part.
        yield line.startsWith('\ufeff') ? line.slice(1) : line;
      }
    },
  };
}

/**
 * The lines, cut as they are asked for and as often. A byte-order mark overrules `encoding`. Bytes that are not the
 * UTF-8 that they should be are kept as in node/files/path.ts.
 */
export function textLines(bytes: Buffer, encoding?: string): Iterable<string> {
  const label = markedEncoding(bytes) ?? encoding ?? likelyEncoding(bytes);
  if (label !== 'utf-8') return linesOf(decodeText(bytes, label));
  return isUtf8(bytes) ? linesOf(bytes.toString()) : linesOf(bytes.toString('latin1'), pathFromLatin1);
}

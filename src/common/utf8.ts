// UTF-8, by TextEncoder and TextDecoder where they exist. Jest's jsdom environment has neither.

const REPLACEMENT = 0xfffd;
/** The lead byte's fixed bits, by the number of bytes that follow it. */
const LEADS = [0, 0xc0, 0xe0, 0xf0];

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

function encodeFallback(text: string, into: Uint8Array): number {
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    let point = text.codePointAt(i) as number;
    if (point > 0xffff) i++;
    else if ((point & 0xf800) === 0xd800) point = REPLACEMENT;
    let following = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    into[length++] = LEADS[following] | (point >> (6 * following));
    while (following-- > 0) into[length++] = 0x80 | ((point >> (6 * following)) & 0x3f);
  }
  return length;
}

/** Writes `text` at the start of `into`, which needs room for 3 bytes a UTF-16 unit. Returns the number of bytes. */
export function encodeUtf8Into(text: string, into: Uint8Array): number {
  if (encoder === undefined && typeof TextEncoder === 'function') encoder = new TextEncoder();
  // Some polyfills have `encode` alone.
  return encoder?.encodeInto ? encoder.encodeInto(text, into).written : encodeFallback(text, into);
}

/** The bytes of `text`. Half a surrogate pair becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  if (encoder === undefined && typeof TextEncoder === 'function') encoder = new TextEncoder();
  if (encoder) return encoder.encode(text);
  const bytes = new Uint8Array(3 * text.length);
  return bytes.slice(0, encodeFallback(text, bytes));
}

function decodeFallback(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; ) {
    const lead = bytes[i++];
    if (lead < 0xc2 || lead > 0xf4) {
      text += String.fromCharCode(lead < 0x80 ? lead : REPLACEMENT);
      continue;
    }
    let following = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    let point = lead ^ LEADS[following];
    // A narrower range for the second byte rules out overlong forms, surrogates and what lies past U+10FFFF.
    let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    for (; following > 0 && bytes[i] >= low && bytes[i] <= high; following--) {
      point = (point << 6) | (bytes[i++] & 0x3f);
      low = 0x80;
      high = 0xbf;
    }
    text += String.fromCodePoint(following > 0 ? REPLACEMENT : point);
  }
  return text;
}

/** The text in `bytes`, with U+FFFD for whatever is not UTF-8. A byte order mark stays. */
export function decodeUtf8(bytes: Uint8Array): string {
  if (typeof TextDecoder !== 'function') return decodeFallback(bytes);
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  return decoder.decode(bytes);
}

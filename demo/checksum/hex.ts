// Bytes as people paste them: `01 03`, `01:03`, `0103`, `{ 0x01, 0x03 }` or `\x01\x03`.

const SEPARATORS = /[\s,;:{}[\]"'-]+|(?=0x|\\x)/i;

export function bytesFromHex(text: string): Uint8Array {
  const pairs = text.split(SEPARATORS).flatMap((group) => {
    // Each group must be whole bytes by itself, or "1 2" would be taken for the byte 12.
    const digits = group.replace(/^[0\\]x(?=.)/i, '');
    const stray = digits.match(/[^0-9a-f]/iu);
    if (stray) throw new SyntaxError(`“${stray[0]}” is not a hex digit.`);
    if (digits.length % 2)
      throw new SyntaxError(`Each byte takes two digits, but “…${digits.slice(-9)}” is one short.`);
    return digits.match(/../g) ?? [];
  });
  return Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16));
}

/** A frame from each line that has any bytes. A comment starts with # or //. */
export function framesFromHex(text: string): Uint8Array[] {
  const frames = text.split('\n').map((line, index) => {
    try {
      return bytesFromHex(line.split(/#|\/\//)[0]);
    } catch (error) {
      throw new SyntaxError(`Line ${index + 1}: ${(error as Error).message}`);
    }
  });
  return frames.filter((frame) => frame.length > 0);
}

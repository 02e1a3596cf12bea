// Small pieces of the sentences that the command and the playground show.
import { paddedHex } from '../common/phrases.js';

export { hasPar2Ending, stemOf } from '../common/par2-names.js';
export { paddedHex, plural } from '../common/phrases.js';

/** Text with its control characters spelled out, so that it stays on one line and cannot drive a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) =>
    character === '\n' ? '\\n' : `\\x${paddedHex(character.charCodeAt(0), 8)}`,
  );
}

/** A factor of a polynomial, such as "(x + 1)" or "(x + 1)^2". */
export function showFactor({ factor, multiplicity }: { factor: string; multiplicity: number }): string {
  return `(${factor})${multiplicity > 1 ? `^${multiplicity}` : ''}`;
}

// What `identify --ecc` says of the codes that it found.
import { type CodeMatch, identifyCode } from '../../index.js';
import { reasonFor } from '../../node/files/errors.js';
import { describeCode } from '../../text/describe-match.js';
import { fail, warn } from '../io/failure.js';
import { print, printJson } from '../io/output.js';
import type { LabelledFrame } from './frames.js';

const NO_CODE =
  'no Reed-Solomon or BCH code fits better than chance would; check that each frame is one undamaged codeword, ' +
  'message then parity, and add more';

/** The matches, or why there are none. */
function search(frames: readonly LabelledFrame[]): CodeMatch[] | string {
  const odd = frames.find(({ bits }) => bits % 8 !== 0);
  if (odd) return `--ecc takes whole bytes, but ${odd.label} has ${odd.bits} bits`;
  try {
    const matches = identifyCode(frames.map(({ data }) => data));
    return matches.length > 0 ? matches : NO_CODE;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return reasonFor(error).replace(/frames\[(\d+)\]/, (_, index) => frames[index].label);
  }
}

function matchAsJson({ codec, expression, commandOptions }: CodeMatch): object {
  const { field, n, k, t } = codec.code;
  return { expression, commandOptions, description: describeCode(codec), field: field.order, n, k, t };
}

/** Standard output has two lines a match: the JavaScript, and the options for `encode` and `decode`. */
export function reportCodes(frames: readonly LabelledFrame[], json = false): void {
  const found = search(frames);
  if (typeof found === 'string') {
    fail(found);
    if (json) printJson([]);
    return;
  }
  if (json) printJson(found.map(matchAsJson));
  else {
    for (const [i, { codec, expression, commandOptions }] of found.entries()) {
      print(`${expression}\n${commandOptions}`);
      warn(`${found.length > 1 ? `match ${i + 1}` : 'the match'} is ${describeCode(codec)}`);
    }
  }
  // A codeword with zeros after it is a codeword too, with a longer message.
  if (frames.every(({ data }) => data.at(-1) === 0)) {
    warn(
      'warning: every frame ends in 0x00; if that is padding after the parity, cut it off, or the lengths are wrong',
    );
  }
}

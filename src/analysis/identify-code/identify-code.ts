import { wrongType, wrongValue } from '../../common/arguments.js';
import { type Bytes, toBytes } from '../../common/bytes.js';
import { MIN_SCORE } from '../identify/layout/evidence.js';
import { LinearBasis } from '../identify/linear-basis.js';
import { bchMatches, MAX_FRAME_BYTES } from './bch.js';
import type { CodeMatch, EvidenceTest } from './match.js';
import { reedSolomonMatches } from './reed-solomon.js';

/** This many independent frames are enough to prove even the code with the least parity. */
const MAX_EVIDENCE_FRAMES = 16;
/** Random codewords that `isSubcode` tests. All pass another code's check by chance at most once in 2^(8 · this). */
const PROBES = 6;

/** All zeros is a codeword of every code, and erased flash (all 0xff) says as little about which code is used. */
const isBlank = (frame: Uint8Array): boolean => [0, 0xff].some((fill) => frame.every((byte) => byte === fill));

/** The frames that are not blank, shortest first. */
function checkCodewords(frames: readonly Bytes[]): Uint8Array[] {
  if (!Array.isArray(frames)) throw wrongType('frames', 'an array of frames', frames);
  if (frames.length === 0) throw new RangeError('frames must hold at least one frame; received none');
  const checked = Array.from(frames, (frame, i) => {
    const bytes = toBytes(frame, `frames[${i}]`);
    if (bytes.length <= MAX_FRAME_BYTES) return bytes;
    throw wrongValue(
      `the length of frames[${i}]`,
      `at most ${MAX_FRAME_BYTES} bytes, as a codeword's is`,
      bytes.length,
    );
  });
  return checked.filter((frame) => !isBlank(frame)).sort((a, b) => a.length - b.length);
}

/**
 * Each parity bit in each frame is a bit of evidence, and the total must outweigh the number of codes tried. A frame
 * that is an XOR of others adds none. A repeating pattern has many roots, so a frame counts for no more than its
 * distinct bytes.
 */
function evidenceTestFor(frames: readonly Uint8Array[]): EvidenceTest {
  const longest = frames[frames.length - 1].length;
  const basis = new LinearBasis();
  const limits: number[] = [];
  for (const frame of frames) {
    const aligned = new Uint8Array(longest);
    aligned.set(frame, longest - frame.length);
    if (basis.add(aligned) && limits.push(8 * (new Set(frame).size - 1)) === MAX_EVIDENCE_FRAMES) break;
  }
  return (parityBits, tried) =>
    limits.reduce((sum, limit) => sum + Math.min(parityBits, limit), 0) >= Math.log2(tried) + MIN_SCORE;
}

/** Whether every codeword of this length of one code is a codeword of `other`, which is then not worth reporting. */
function isSubcode({ codec }: CodeMatch, other: CodeMatch, length: number): boolean {
  const message = new Uint8Array(codec.decodedLength(length));
  for (let probe = 0, state = 1; probe < PROBES; probe++) {
    for (const i of message.keys()) {
      state = (state * 48271) % 0x7fffffff;
      message[i] = state;
    }
    if (other.codec.findDamaged(codec.encode(message)).length > 0) return false;
  }
  return true;
}

const parityBits = ({ codec: { code } }: CodeMatch): number => (code.n - code.k) * code.field.degree;

/**
 * The codes of which every frame is a sound codeword, message then parity: Reed-Solomon codes over GF(256), and binary
 * BCH codes as `nand` builds them. The strongest comes first, and one that could well fit by chance is left out. Frames
 * that are all 0x00 or all 0xff are ignored, and a code that follows from a stronger match is not listed. Where several
 * frames have one length, that is a Reed-Solomon code's n. A BCH code gets the `sectorBytes` of the longest frame.
 *
 * @example
 * const frame = qr({ n: 26, k: 16 }).encode('sixteen letters!');
 * const [{ codec, expression }] = identifyCode([frame]);
 * expression; // 'createCodec(reedSolomon({ n: 255, k: 245, field: GF(256, { modulus: 0x11d }), firstRoot: 0 }))'
 */
export function identifyCode(frames: readonly Bytes[]): CodeMatch[] {
  const codewords = checkCodewords(frames);
  if (codewords.length === 0) return [];
  const isProven = evidenceTestFor(codewords);
  const { length } = codewords[codewords.length - 1];
  return [...reedSolomonMatches(codewords, isProven), ...bchMatches(codewords, isProven)]
    .sort((a, b) => parityBits(b) - parityBits(a))
    .filter((match, i, all) => !all.slice(0, i).some((stronger) => isSubcode(stronger, match, length)));
}

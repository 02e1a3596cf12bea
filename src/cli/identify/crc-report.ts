// What `identify` says of the CRCs that it found.
import { isDeepStrictEqual } from 'node:util';
import { type FindOptions, type FoundCrc, findCrc } from '../../index.js';
import { type Findings, searchCapture } from '../../text/capture-search.js';
import { describeLayout, describeModel, exampleCommand, formatList, markedFrame } from '../../text/describe-match.js';
import { modelAsJson, modelLine } from '../../text/model-line.js';
import { fail, warn } from '../io/failure.js';
import { print, printJson } from '../io/output.js';
import type { LabelledFrame } from './frames.js';

type Found = Findings<LabelledFrame>;

const damagedLabels = ({ damaged }: FoundCrc, frames: readonly LabelledFrame[]) =>
  damaged.map((index) => frames[index].label);

function matchAsJson(match: FoundCrc, { id, frames, separator }: Found): object {
  const { model, byteOrder, source, warnings, layout, example } = match;
  return {
    id,
    model: modelAsJson(model),
    line: modelLine(model),
    byteOrder,
    source,
    warnings,
    layout,
    description: describeLayout(match, separator),
    damaged: damagedLabels(match, frames),
    example: { frame: frames[example.index].label, ...exampleCommand(match, frames) },
  };
}

function explain(match: FoundCrc, { frames, separator }: Found): void {
  const { label } = frames[match.example.index];
  const [parts, names] = markedFrame(match, frames, separator);
  warn(`  ${describeLayout(match, separator)}`);
  warn(`    ${label}:  ${parts}`);
  warn(`    ${' '.repeat(label.length)}   ${names}`);
  const damaged = damagedLabels(match, frames);
  if (damaged.length > 0)
    warn(`  it fits every frame but ${formatList(damaged)}, which may be damaged or of another kind`);
  const { command, prints, where } = exampleCommand(match, frames);
  const mirrored = match.layout.serial && match.model.refout ? ' with its bits reversed' : '';
  warn(`  this prints ${prints}, the CRC of ${label}${mirrored}${where ? `, where ${where}` : ''}: ${command}`);
}

/** Standard output has model lines alone, all for one layout, so that they can be passed to `cyclic crc -m`. */
function printMatches(found: Found): void {
  const { id, matches } = found;
  for (const [i, match] of matches.entries()) {
    if (isDeepStrictEqual(match.layout, matches[0].layout)) print(modelLine(match.model));
    warn(
      `${matches.length > 1 ? `match ${i + 1}` : 'the match'}${id ? ` for ID ${id}` : ''} is ${describeModel(match)}`,
    );
    explain(match, found);
  }
  for (const warning of new Set(matches.flatMap(({ warnings }) => warnings))) {
    const numbers = matches.flatMap(({ warnings }, i) => (warnings.includes(warning) ? [i + 1] : []));
    warn(`warning${numbers.length < matches.length ? ` on match ${numbers.join(', ')}` : ''}: ${warning}`);
  }
}

/** On a bus, most IDs have no CRC, so it is a failure only if none has. */
export function reportCrcs(
  frames: readonly LabelledFrame[],
  options: FindOptions & { text?: boolean },
  json = false,
): void {
  const all = searchCapture(findCrc, frames, options);
  // Before any output, since a closed pipe ends the command with the status that it has by then.
  const report = all.every(({ problem }) => problem) ? fail : warn;
  for (const { id, problem } of all) if (problem) report(id ? `ID ${id}: ${problem}` : problem);
  if (json) printJson(all.flatMap((found) => found.matches.map((match) => matchAsJson(match, found))));
  else all.forEach(printMatches);
}

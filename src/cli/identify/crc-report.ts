// What `identify` says of the CRCs that it found.
import { isDeepStrictEqual } from 'node:util';
import { type FindOptions, type FoundCrc, findCrc } from '../../index.js';
import { describeLayout, describeModel, exampleCommand, formatList } from '../../text/describe-match.js';
import { modelAsJson, modelLine } from '../../text/model-line.js';
import { fail, warn } from '../io/failure.js';
import { print, printJson } from '../io/output.js';
import type { LabelledFrame } from './frames.js';

const damagedLabels = ({ damaged }: FoundCrc, frames: readonly LabelledFrame[]) =>
  damaged.map((index) => frames[index].label);

function matchAsJson(match: FoundCrc, frames: readonly LabelledFrame[]): object {
  const { model, byteOrder, source, warnings, layout, example } = match;
  return {
    model: modelAsJson(model),
    line: modelLine(model),
    byteOrder,
    source,
    warnings,
    layout,
    description: describeLayout(match),
    damaged: damagedLabels(match, frames),
    example: { frame: frames[example.index].label, ...exampleCommand(match, frames) },
  };
}

function explain(match: FoundCrc, frames: readonly LabelledFrame[]): void {
  warn(`  ${describeLayout(match)}`);
  const damaged = damagedLabels(match, frames);
  if (damaged.length > 0)
    warn(`  it fits every frame but ${formatList(damaged)}, which may be damaged or of another kind`);
  const { command, prints, where } = exampleCommand(match, frames);
  const { label } = frames[match.example.index];
  const mirrored = match.layout.serial && match.model.refout ? ' with its bits reversed' : '';
  warn(`  this prints ${prints}, the CRC of ${label}${mirrored}${where ? `, where ${where}` : ''}: ${command}`);
}

/** Standard output has model lines alone, all for one layout, so that they can be passed to `cyclic crc -m`. */
function printMatches(matches: readonly FoundCrc[], frames: readonly LabelledFrame[]): void {
  for (const [i, match] of matches.entries()) {
    if (isDeepStrictEqual(match.layout, matches[0].layout)) print(modelLine(match.model));
    warn(`${matches.length > 1 ? `match ${i + 1}` : 'the match'} is ${describeModel(match)}`);
    explain(match, frames);
  }
  for (const warning of new Set(matches.flatMap(({ warnings }) => warnings))) {
    const numbers = matches.flatMap(({ warnings }, i) => (warnings.includes(warning) ? [i + 1] : []));
    warn(`warning${numbers.length < matches.length ? ` on match ${numbers.join(', ')}` : ''}: ${warning}`);
  }
}

export function reportCrcs(frames: readonly LabelledFrame[], options: FindOptions, json = false): void {
  const { matches, problem } = findCrc(
    frames.map(({ data, bits }) => ({ data, bits })),
    options,
  );
  // Before any output, since a closed pipe ends the command with the status that it has by then.
  if (problem) fail(problem);
  if (json) printJson(matches.map((match) => matchAsJson(match, frames)));
  else printMatches(matches, frames);
}

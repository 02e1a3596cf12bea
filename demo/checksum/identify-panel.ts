// Finds the CRC of pasted frames, and where it is in them.
import type { CrcModel, FoundCrc } from 'cyclic-codes';
import { type Capture, parseCapture, parseTextCapture } from '../../src/text/capture.js';
import type { Findings } from '../../src/text/capture-search.js';
import {
  describeLayout,
  describeModel,
  exampleCommand,
  formatList,
  markedFrame,
} from '../../src/text/describe-match.js';
import { modelLine } from '../../src/text/model-line.js';
import { JobRunner } from '../jobs/runner.js';
import { copyable } from '../page/copy-button.js';
import { byId, element, hint, scrollRegion, verdict } from '../page/dom.js';
import { readField } from '../page/fields.js';
import { asSentence } from '../page/format.js';

type Found = Findings<Capture['frames'][number]>;
type OnModel = (model: CrcModel) => void;

const lineNumbers = (lines: number[]): string => `${lines.length > 1 ? 'lines' : 'line'} ${formatList(lines)}`;

function matchItem(match: FoundCrc, { id, frames, separator }: Found, onUse: OnModel): HTMLElement {
  const { model, damaged, warnings, example } = match;
  const name = model.name ?? `the recovered ${model.width}-bit CRC`;
  const use = element('button', { type: 'button', className: 'small', ariaLabel: `Use ${name}` }, 'Use');
  use.addEventListener('click', () => onUse(model));
  const { command, prints, where } = exampleCommand(match, frames);
  const misfits = damaged.length > 0 ? [`it does not fit ${lineNumbers(damaged.map((i) => frames[i].line))}`] : [];
  const doubts = [...misfits, ...warnings];
  return element(
    'li',
    {},
    element(
      'div',
      { className: 'row' },
      element('strong', {}, asSentence(`${id ? `ID ${id}: ` : ''}${describeModel(match)}`)),
      use,
    ),
    element('p', {}, asSentence(describeLayout(match, separator))),
    scrollRegion(
      element('pre', {}, markedFrame(match, frames, separator).join('\n')),
      `The parts of a frame, for ${name}`,
    ),
    copyable(`the parameters of ${name}`, modelLine(model)),
    element(
      'small',
      {},
      `This prints ${prints}, the CRC of line ${frames[example.index].line}${where ? `, if ${where}` : ''}:`,
    ),
    copyable(`the command for ${name}`, command),
    ...(doubts.length > 0 ? [verdict('doubtful', doubts.map(asSentence).join(' '))] : []),
  );
}

/** Starts the panel. `onFound` gets the likeliest match, and `onUse` the one whose button is pressed. */
export function identifyPanel(onFound: OnModel, onUse: OnModel): void {
  const input = byId('identify-frames', HTMLTextAreaElement);
  const isText = byId('identify-text', HTMLInputElement);
  const runner = new JobRunner('identify');

  function show(all: Found[], capture: Capture): void {
    const items = all.flatMap((found) => found.matches.map((match) => matchItem(match, found, onUse)));
    const problems = all.flatMap(({ id, problem }) =>
      problem ? asSentence(id ? `ID ${id}: ${problem}` : problem) : [],
    );
    byId('identify-output').replaceChildren(
      ...(items.length > 0 ? [scrollRegion(element('ul', { className: 'matches' }, ...items), 'Matches')] : []),
      ...(problems.length > 0 ? [verdict(items.length > 0 ? 'doubtful' : 'bad', problems.join(' '))] : []),
    );
    const addHint = (text: string): void => byId('identify-output').append(hint(text));
    if (capture.notice) addHint(asSentence(capture.notice));
    if (capture.skipped.length > 0) addHint(`No frame in ${lineNumbers(capture.skipped)}.`);
    const [best] = all.flatMap(({ matches }) => matches);
    if (best) onFound(best.model);
  }

  function update(): void {
    const text = isText.checked;
    const capture = readField(input, (value) => (text ? parseTextCapture : parseCapture)(value.split('\n')));
    if (capture?.frames.length) runner.run('identify', { frames: capture.frames, text }, (all) => show(all, capture));
    else runner.clear();
  }

  for (const control of [input, isText]) control.addEventListener('input', update);
  update();
}

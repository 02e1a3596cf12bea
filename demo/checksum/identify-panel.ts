// Finds the CRC of pasted frames, and where it is in them.
import type { CrcFindings, CrcModel, FoundCrc } from 'cyclic-codes';
import { type Capture, parseCapture } from '../../src/text/capture.js';
import { describeLayout, describeModel, exampleCommand, formatList } from '../../src/text/describe-match.js';
import { modelLine } from '../../src/text/model-line.js';
import { JobRunner } from '../jobs/runner.js';
import { copyable } from '../page/copy-button.js';
import { byId, element, hint, scrollRegion, verdict } from '../page/dom.js';
import { readField } from '../page/fields.js';
import { asSentence } from '../page/format.js';

type OnModel = (model: CrcModel) => void;

const lineNumbers = (lines: number[]): string => `${lines.length > 1 ? 'lines' : 'line'} ${formatList(lines)}`;

function matchItem(match: FoundCrc, { frames }: Capture, onUse: OnModel): HTMLElement {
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
    element('div', { className: 'row' }, element('strong', {}, asSentence(describeModel(match))), use),
    element('p', {}, asSentence(describeLayout(match))),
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
  const runner = new JobRunner('identify');

  function show({ matches, problem }: CrcFindings, capture: Capture): void {
    const list = element('ul', { className: 'matches' }, ...matches.map((match) => matchItem(match, capture, onUse)));
    byId('identify-output').replaceChildren(
      problem ? verdict('bad', asSentence(problem)) : scrollRegion(list, 'Matches'),
    );
    const addHint = (text: string): void => byId('identify-output').append(hint(text));
    if (capture.notice) addHint(asSentence(capture.notice));
    if (capture.skipped.length > 0) addHint(`No frame in ${lineNumbers(capture.skipped)}.`);
    if (matches.length > 0) onFound(matches[0].model);
  }

  function update(): void {
    const capture = readField(input, (text) => parseCapture(text.split('\n')));
    const frames = capture?.frames.map(({ data, bits }) => ({ data, bits }));
    if (capture && frames?.length) runner.run('identify', frames, (findings) => show(findings, capture));
    else runner.clear();
  }

  input.addEventListener('input', update);
  update();
}

// Finds the CRC that pasted frames end in.
import type { CrcModel } from 'cyclic-codes';
import { Runner } from '../jobs/runner.js';
import { copyable } from '../page/copy-button.js';
import { byId, element, verdict } from '../page/dom.js';
import { readField } from '../page/fields.js';
import { framesFromHex } from './hex.js';
import type { Match } from './jobs.js';
import { writeModel } from './model-text.js';

type OnModel = (model: CrcModel) => void;

const asSentence = (clause: string): string => `${clause[0].toUpperCase()}${clause.slice(1)}.`;

function matchItem({ model, byteOrder, doubts }: Match, onUse: OnModel): HTMLElement {
  const name = model.name ?? `A ${model.width}-bit CRC outside the catalogue`;
  const order = model.width > 8 ? `${byteOrder}-endian` : '';
  const use = element('button', { type: 'button', className: 'small', ariaLabel: `Use ${name}` }, 'Use');
  use.addEventListener('click', () => onUse(model));
  return element(
    'li',
    {},
    element('div', { className: 'row' }, element('strong', {}, name), element('small', {}, order), use),
    copyable(`the parameters of ${name}`, writeModel(model)),
    ...(doubts.length > 0 ? [verdict('doubtful', doubts.map(asSentence).join(' '))] : []),
  );
}

/** Starts the panel. `onFound` gets the likeliest match, and `onUse` the one whose button is pressed. */
export function identifyPanel(onFound: OnModel, onUse: OnModel): void {
  const input = byId('identify-frames', HTMLTextAreaElement);
  const runner = new Runner('identify');

  function show(matches: Match[]): void {
    const none = verdict('bad', 'No CRC fits every frame. Check that each line is whole, and ends in its CRC.');
    const list = element('ul', { className: 'matches' }, ...matches.map((match) => matchItem(match, onUse)));
    byId('identify-output').replaceChildren(matches.length > 0 ? list : none);
    if (matches.length > 0) onFound(matches[0].model);
  }

  function update(): void {
    const frames = readField(input, framesFromHex);
    if (frames?.length) runner.run('identify', frames, show);
    else runner.clear();
  }

  input.addEventListener('input', update);
  update();
}

// The choice of a code and a depth.
import { JobRunner } from '../jobs/runner.js';
import { byId, showFacts } from '../page/dom.js';
import { readField, readInteger } from '../page/fields.js';
import { formatMeasure, formatQuantity } from '../page/format.js';
import { type CodecChoice, codecOf, type Family } from './codecs.js';

const FIXED_DEPTH: readonly Family[] = ['atsc', 'dvbT', 'g709'];

const input = (id: string): HTMLInputElement => byId(id, HTMLInputElement);

/** Reads the input `id`, whose greatest value depends on another field. */
function readUpTo(id: string, max: number): number | undefined {
  input(id).max = String(max);
  return readInteger(input(id));
}

function readParameters(family: Family): (number | undefined)[] {
  if (family === 'rs') {
    const n = readInteger(input('rs-n'));
    return [n, n && readUpTo('rs-k', n - 1)];
  }
  if (family === 'bch') {
    const n = Number(byId('bch-n', HTMLSelectElement).value);
    return [n, readUpTo('bch-t', (n - 1) / 2)];
  }
  return family === 'hamming' ? [readInteger(input('hamming-r'))] : [];
}

function readCodec(family: Family): CodecChoice | undefined {
  const parameters = readParameters(family);
  if (FIXED_DEPTH.includes(family)) return { family, parameters: [], interleave: undefined };
  const interleave = readInteger(input('codec-depth'));
  if (!interleave || !parameters.every((value) => value !== undefined)) return undefined;
  const choice = { family, parameters, interleave };
  // CCSDS allows only some depths. Its codec is quick to build, and the refusal lists them.
  if (family === 'ccsds' && !readField(input('codec-depth'), () => codecOf(choice))) return undefined;
  return choice;
}

/** Starts the panel. `onChange` gets each choice, and nothing while a field is wrong. */
export function codecPanel(onChange: (choice: CodecChoice | undefined) => void): void {
  const form = byId('codec-form');
  const runner = new JobRunner('codec');

  function update(): void {
    const family = byId('codec-family', HTMLSelectElement).value as Family;
    for (const field of form.querySelectorAll<HTMLElement>('[data-family]'))
      field.hidden = field.dataset.family !== family;
    byId('codec-depth-field').hidden = FIXED_DEPTH.includes(family);

    const choice = readCodec(family);
    onChange(choice);
    if (!choice) {
      runner.clear();
      return;
    }
    runner.run('describeCodec', choice, ({ n, k, t, interleave, symbol }) => {
      showFacts(byId('codec-output'), {
        Block: `${formatQuantity(k, symbol)} of data in ${n}`,
        Overhead: `${formatMeasure((100 * (n - k)) / k)}%`,
        'Corrects in a block': formatQuantity(t, symbol),
        'Corrects a burst of': formatQuantity(t * interleave, symbol),
      });
    });
  }

  form.addEventListener('input', update);
  update();
}

// One message: encoded, damaged by the user, and decoded.

import { readWord, showWord } from '../../src/text/words.js';
import { JobRunner } from '../jobs/runner.js';
import { byId, element, verdict } from '../page/dom.js';
import { readField, setError } from '../page/fields.js';
import { formatQuantity } from '../page/format.js';
import type { CodeChoice, Transmission } from './jobs.js';

function readMessage(text: string, order: number, k: number): number[] {
  const { symbols } = readWord('the message', text, { order });
  if (symbols.length !== k) throw new RangeError(`the message needs k = ${k} symbols, and has ${symbols.length}`);
  return symbols;
}

/** The words that the circuits take. */
export interface Words {
  choice: CodeChoice;
  message: number[];
  received: number[];
}

function showSymbols(id: string, symbols: readonly number[], classOf: (position: number) => string = () => ''): void {
  byId(id).replaceChildren(...symbols.map((symbol, i) => element('span', { className: classOf(i) }, String(symbol))));
}

function outcome({ codeword, received, decoded }: Transmission): HTMLElement {
  const errors = received.filter((symbol, i) => symbol !== codeword[i]).length;
  if (decoded === undefined) return element('p', { className: 'verdict' }, 'Not decoded yet.');
  if (decoded === 'out of reach') return verdict('doubtful', 'Decoding this word is past the limits of work.');
  if (decoded === 'uncorrectable')
    return verdict('doubtful', `${formatQuantity(errors, 'error')}: detected, but too many to correct.`);
  if (decoded.codeword.some((symbol, i) => symbol !== codeword[i])) {
    return verdict('bad', `${formatQuantity(errors, 'error')}: the decoder was misled to another codeword.`);
  }
  return verdict('good', errors > 0 ? `${formatQuantity(errors, 'error')}: corrected.` : 'No errors.');
}

/** Starts the panel, and returns a function that sets its code. `onWords` follows what is sent and received. */
export function wordPanel(onWords: (words: Words | undefined) => void): (choice: CodeChoice | undefined) => void {
  const input = byId('word-message', HTMLInputElement);
  const asBurst = byId('word-burst', HTMLInputElement);
  const runner = new JobRunner('word');
  let choice: CodeChoice | undefined;
  let flips: number[] = [];
  let maxBurst = 0;
  /** The buttons are rebuilt only when the code changes, so that the one that was pressed keeps the focus. */
  let buttons: HTMLButtonElement[] = [];

  function show({ n, k }: CodeChoice, result: Transmission): void {
    const { codeword, received, syndrome, decoded } = result;
    maxBurst = result.maxBurst;
    showSymbols('word-codeword', codeword, (i) => (i < n - k ? 'parity' : ''));
    for (const [i, button] of buttons.entries()) {
      button.textContent = String(received[i]);
      button.ariaLabel = `Symbol ${i} is ${received[i]}`;
      button.ariaPressed = String(received[i] !== codeword[i]);
    }
    showSymbols('word-syndrome', syndrome);
    const repair = typeof decoded === 'object' ? decoded : { codeword: [], corrected: [] as number[] };
    showSymbols('word-decoded', repair.codeword, (i) => {
      if (repair.codeword[i] !== codeword[i]) return 'wrong';
      return repair.corrected.includes(i) ? 'corrected' : '';
    });
    byId('word-outcome').replaceChildren(outcome(result));
  }

  function update(): void {
    const code = choice;
    const message = code && readField(input, (text) => readMessage(text, code.q, code.k));
    if (!code || !message) {
      runner.clear();
      onWords(undefined);
      return;
    }
    runner.queue('transmit', { choice: code, message, flips, asBurst: asBurst.checked }, (result) => {
      show(code, result);
      onWords({ choice: code, message, received: result.received });
    });
  }

  function flipButton(position: number, q: number): HTMLButtonElement {
    const button = element('button', { type: 'button' });
    button.addEventListener('click', () => {
      flips[position] = (flips[position] + 1) % q;
      update();
    });
    return button;
  }

  function fillMessage(symbolAt: (position: number, q: number) => number): void {
    const { k = 0, q = 2 } = choice ?? {};
    input.value = showWord(
      Array.from({ length: k }, (_, i) => symbolAt(i, q)),
      { order: q },
    );
    update();
  }

  input.addEventListener('input', update);
  byId('word-random').addEventListener('click', () => fillMessage((_, q) => Math.floor(Math.random() * q)));
  asBurst.addEventListener('input', update);
  byId('word-send-burst').addEventListener('click', () => {
    const start = Math.floor(Math.random() * flips.length);
    flips = flips.map((_, i) => Number((i - start + flips.length) % flips.length < Math.max(1, maxBurst)));
    asBurst.checked = true;
    update();
  });
  byId('word-reset').addEventListener('click', () => {
    flips.fill(0);
    update();
  });

  return (chosen) => {
    choice = chosen;
    const { n = 0, q = 2 } = chosen ?? {};
    // One error to begin with, so that the decoder has something to show.
    flips = Array.from({ length: n }, (_, i) => Number(i === n >> 1));
    buttons = flips.map((_, i) => flipButton(i, q));
    byId('word-received').replaceChildren(...buttons);
    runner.interrupt();
    setError(input);
    onWords(undefined);
    // Multiples of an irrational number: the same message at each visit, but with no period.
    fillMessage((i) => Math.floor((i + 1) * Math.SQRT2 * q) % q);
  };
}

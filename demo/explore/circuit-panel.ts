// Steps through the encoder or Meggitt's decoder, a tick at a time.

import { showWord } from '../../src/text/words.js';
import type { ResultOf } from '../jobs/jobs.js';
import { JobRunner } from '../jobs/runner.js';
import { byId, element, showFacts } from '../page/dom.js';
import { readChoice } from '../page/fields.js';
import type { CircuitChoice } from './jobs.js';
import type { Words } from './word-panel.js';

const TICK_MS = 600;
/** A label this short fits in its place either way up, so it stays upright when the drawing is turned. */
const SHORT_LABEL = 3;

function phase({ kind, choice: { n, k } }: CircuitChoice, tick: number): string {
  if (tick === 0) return 'The cells start empty.';
  if (kind === 'encoder') return tick <= k ? 'The message goes out, and into the divider.' : 'The parity shifts out.';
  return tick <= n
    ? 'The word fills the buffer and the syndrome register.'
    : 'The word leaves the buffer, and each error that the detector knows is corrected.';
}

function show(circuit: CircuitChoice, tick: number, { svg, register, output }: ResultOf<'circuitState'>): void {
  const word = (symbols: number[]): HTMLElement =>
    element('code', {}, showWord(symbols, { order: circuit.choice.q }) || '–');
  // The drawing is the library's, and holds no text of the user's.
  const drawing = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  for (const side of ['width', 'height']) drawing.style.setProperty(`--${side}`, drawing.getAttribute(side));
  for (const label of drawing.querySelectorAll('text'))
    label.classList.toggle('upright', label.textContent.length <= SHORT_LABEL);
  byId('circuit-drawing').replaceChildren(drawing);
  byId('circuit-phase').textContent = phase(circuit, tick);
  showFacts(byId('circuit-facts'), {
    'Still to go in': word(circuit.word.toReversed().slice(tick)),
    Cells: word(register),
    'Out so far': word(output),
  });
}

/** Starts the panel, and returns a function that sets the words that go into the circuits. */
export function circuitPanel(): (words: Words | undefined) => void {
  const [kinds, slider, play] = [byId('circuit-kind'), byId('circuit-tick', HTMLInputElement), byId('circuit-play')];
  const runner = new JobRunner('circuit');
  let words: Words | undefined;
  let timer: ReturnType<typeof setInterval> | undefined;

  function goTo(wanted: number): void {
    const hasCells = words !== undefined && words.choice.k < words.choice.n;
    byId('circuit-none').hidden = hasCells || !words;
    byId('circuit-controls').inert = !hasCells;
    if (!words || !hasCells) {
      runner.clear();
      return;
    }

    const { choice, message, received } = words;
    const kind = readChoice(kinds) as CircuitChoice['kind'];
    const circuit = { choice, kind, word: kind === 'encoder' ? message : received };
    slider.max = String(kind === 'encoder' ? choice.n : 2 * choice.n);
    // The slider keeps its value within its range.
    slider.valueAsNumber = wanted;
    const tick = slider.valueAsNumber;
    byId('circuit-count').textContent = `Tick ${tick} of ${slider.max}`;
    if (slider.value === slider.max) pause();
    runner.queue('circuitState', { ...circuit, tick }, (state) => show(circuit, tick, state));
  }

  function pause(): void {
    clearInterval(timer);
    timer = undefined;
    play.textContent = 'Play';
  }

  function stopAt(tick: number): void {
    pause();
    goTo(tick);
  }

  play.addEventListener('click', () => {
    if (timer !== undefined) return pause();
    play.textContent = 'Pause';
    timer = setInterval(() => {
      // A tick is not skipped while the worker is busy, and a job that was cancelled is not started again.
      if (runner.state === 'idle') goTo(slider.valueAsNumber + 1);
      else if (runner.state !== 'running') pause();
    }, TICK_MS);
    goTo(slider.value === slider.max ? 0 : slider.valueAsNumber + 1);
  });
  byId('circuit-back').addEventListener('click', () => stopAt(slider.valueAsNumber - 1));
  byId('circuit-step').addEventListener('click', () => stopAt(slider.valueAsNumber + 1));
  slider.addEventListener('input', () => stopAt(slider.valueAsNumber));
  kinds.addEventListener('input', () => {
    runner.interrupt();
    stopAt(0);
  });

  return (given) => {
    words = given;
    if (!given) slider.valueAsNumber = 0;
    stopAt(slider.valueAsNumber);
  };
}

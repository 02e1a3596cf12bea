// The factors of x^n - 1, and the choice of those that make the generator.
import { GF, polynomial } from 'cyclic-codes';
import type { ResultOf } from '../jobs/jobs.js';
import { JobRunner } from '../jobs/runner.js';
import { byId, type Content, element, withPowers } from '../page/dom.js';
import { readField, readInteger } from '../page/fields.js';
import type { CodeChoice } from './jobs.js';

type Factor = ResultOf<'factor'>[number];

/** A checkbox for a simple factor, or a choice of power for a repeated one. */
function factorControl({ text, multiplicity }: Factor, taken: boolean): { label: HTMLElement; power(): number } {
  if (multiplicity === 1) {
    const box = element('input', { type: 'checkbox', checked: taken, ariaLabel: text });
    return { label: element('label', { className: 'chip' }, box, withPowers(text)), power: () => Number(box.checked) };
  }
  const powers = Array.from({ length: multiplicity + 1 }, (_, power) => new Option(`power ${power}`, String(power)));
  const select = element('select', { ariaLabel: `Power of ${text}` }, ...powers);
  select.selectedIndex = Number(taken);
  const label = element('label', { className: 'chip' }, withPowers(`(${text})^${multiplicity}`), select);
  return { label, power: () => select.selectedIndex };
}

/** How to read the symbols of a field that is not prime. */
function fieldNote(q: number): Content[] {
  const { characteristic: p, degree, modulus } = GF(q);
  if (degree === 1) return [];
  const text = `A symbol's base-${p} digits are the coefficients of a polynomial modulo `;
  return [text, withPowers(String(polynomial(modulus, GF(p)))), '.'];
}

/** Starts the panel. `onChange` gets each code that is chosen, and nothing while there is none. */
export function factorPanel(onChange: (choice: CodeChoice | undefined) => void): void {
  const [length, order] = [byId('factor-n', HTMLInputElement), byId('factor-q', HTMLInputElement)];
  const runner = new JobRunner('factor');

  function show(n: number, q: number, factors: Factor[]): void {
    // The first factor of the highest degree gives a Hamming or Golay code at their lengths.
    const first = factors.find(({ degree }) => degree === factors[factors.length - 1].degree);
    const controls = factors.map((factor) => factorControl(factor, factor === first));
    const choose = (): void => {
      const taken = factors.flatMap((factor, i) => Array<Factor>(controls[i].power()).fill(factor));
      const k = taken.reduce((left, { degree }) => left - degree, n);
      onChange({ n, q, k, factors: taken.map(({ text }) => text) });
    };
    for (const { label } of controls) label.addEventListener('input', choose);
    byId('factor-legend').replaceChildren(
      'Factors of ',
      withPowers(`x^${n} − 1`),
      ` over GF(${q}). Choose those of g. `,
      ...fieldNote(q),
    );
    byId('factor-list').replaceChildren(...controls.map(({ label }) => label));
    choose();
  }

  function update(): void {
    const n = readInteger(length);
    const q = readInteger(order) && readField(order, () => GF(order.valueAsNumber).order);
    onChange(undefined);
    // Until the new factors come, the old ones must not be chosen from.
    byId('factor-list').replaceChildren();
    if (n && q) runner.run('factor', { n, q }, (factors) => show(n, q, factors));
    else runner.clear();
  }

  for (const input of [length, order]) input.addEventListener('input', update);
  update();
}

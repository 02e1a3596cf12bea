import type { ShardDamage } from 'cyclic-codes/bulk';
import { element } from '../page/dom.js';
import { readChoice } from '../page/fields.js';
import { formatCount, formatQuantity } from '../page/format.js';
import { strip } from '../page/strip.js';

const FAULT_LABELS = { none: 'Keep', damaged: 'Damage', lost: 'Lose' };
export type Fault = keyof typeof FAULT_LABELS;

/** A shard file is checked in pieces of this size, which its format fixes. `ShardDamage.pieces` counts in them. */
const PIECE_BYTES = 65_536;
const SCRIBBLE = '~~~ damaged ~~~';

/** One shard file in the list: a switch to lose or damage it, and a strip of its pieces. The file itself never changes. */
export class ShardRow {
  readonly element: HTMLElement;
  readonly file: File;
  readonly #switch: HTMLElement;
  readonly #findings = element('div');
  readonly #pieces: number;
  /** Each shard is damaged in the next piece along, to show that the file can survive damage to all of them. */
  readonly #damagedPiece: number;

  constructor(file: File, index: number, fault: Fault = 'none') {
    this.file = file;
    this.#pieces = Math.max(1, Math.ceil(file.size / PIECE_BYTES));
    this.#damagedPiece = index % this.#pieces;
    const options = Object.entries(FAULT_LABELS).map(([value, label]) =>
      element(
        'label',
        {},
        element('input', { type: 'radio', name: `shard-${index}`, value, checked: value === fault }),
        label,
      ),
    );
    this.#switch = element('div', { className: 'switch', role: 'radiogroup', ariaLabel: file.name }, ...options);
    const heading = element('div', { className: 'row' }, element('strong', {}, file.name), this.#switch);
    this.element = element('li', {}, heading, this.#findings);
  }

  get fault(): Fault {
    return readChoice(this.#switch) as Fault;
  }

  /** The file, or if it is to be damaged a copy. That is made of slices, so it takes no memory. */
  get blob(): Blob {
    const { file } = this;
    if (this.fault !== 'damaged') return file;
    const start = this.#damagedPiece * PIECE_BYTES;
    const middle = start + Math.floor(Math.min(PIECE_BYTES, file.size - start) / 2);
    return new Blob([file.slice(0, middle), SCRIBBLE, file.slice(middle + SCRIBBLE.length)]);
  }

  /** Shows the fault that was chosen, together with what a join `found` in the file. */
  draw(found: readonly ShardDamage[] = []): void {
    const damaged = new Set(found.flatMap(({ pieces }) => pieces));
    if (this.fault === 'damaged') damaged.add(this.#damagedPiece);
    const isStranger = found.some((damage) => damage.isStranger);
    const isLost = this.fault === 'lost';
    // The join also counts the pieces that a file has had cut off.
    const count = [...damaged].reduce((most, piece) => Math.max(most, piece + 1), this.#pieces);
    const label = isLost
      ? 'Lost'
      : isStranger
        ? 'Passed over'
        : `${formatCount(damaged.size)} of ${formatQuantity(count, 'piece')} damaged`;
    this.#findings.replaceChildren(
      isLost || isStranger ? strip(1, [0], 'lost', label) : strip(count, damaged, 'lost', label),
    );
    if (isStranger) this.#findings.append(element('small', {}, 'Passed over: it has no sound piece of the same data.'));
  }
}

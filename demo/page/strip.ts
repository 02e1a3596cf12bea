import { element } from './dom.js';

/** A strip has at most this many cells. One that stands for several parts is marked if any of them is. */
const MAX_CELLS = 160;

/** A file of `count` parts as a bar, in which those that are `marked` stand out. `label` says the same in words. */
export function strip(count: number, marked: Iterable<number>, mark: 'lost' | 'restored', label: string): HTMLElement {
  const length = Math.min(count, MAX_CELLS);
  const cells = Array.from({ length }, () => element('span', { className: 'sound' }));
  for (const part of marked) if (part < count) cells[Math.floor((part * length) / count)].className = mark;
  return element('div', { className: 'slices', role: 'img', ariaLabel: label, title: label }, ...cells);
}

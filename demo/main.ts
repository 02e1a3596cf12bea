// Shows the view that the address names. A view is loaded on its first visit, and keeps its state after that.
import { byId, scrollRegion } from './page/dom.js';

const VIEWS = new Map([
  ['checksum', () => import('./checksum/view.js')],
  ['encode', () => import('./encode/view.js')],
  ['repair', () => import('./repair/view.js')],
  ['split', () => import('./split/view.js')],
  ['explore', () => import('./explore/view.js')],
  ['benchmark', () => import('./benchmark/view.js')],
]);
/** Other names by which links reach a view. */
const ALIASES = new Map([
  ['protect', 'encode'],
  ['par2', 'repair'],
]);
const started = new Set<string>();

async function showView(): Promise<void> {
  const fragment = location.hash.slice(1);
  const asked = ALIASES.get(fragment) ?? fragment;
  const current = VIEWS.has(asked) ? asked : 'checksum';
  for (const name of VIEWS.keys()) {
    byId(`${name}-view`).hidden = name !== current;
    byId(`${name}-link`).ariaCurrent = name === current ? 'page' : null;
  }
  document.title = `${byId(`${current}-link`).textContent} · cyclic-codes playground`;
  if (started.has(current)) return;
  started.add(current);
  (await VIEWS.get(current)?.())?.start();
  // The view was inert until its controls had their listeners.
  byId(`${current}-view`).inert = false;
}

for (const box of document.querySelectorAll<HTMLElement>('[data-region]')) scrollRegion(box, box.dataset.region ?? '');
addEventListener('hashchange', showView);
// A file that misses its drop zone would replace the page, and every result on it.
for (const type of ['dragover', 'drop'] as const) {
  addEventListener(type, (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
}
showView();

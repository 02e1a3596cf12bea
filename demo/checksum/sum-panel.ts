// The CRC of text, hex or a file, under one model or all of them.
import { type CatalogueModel, type CrcModel, crcCatalogue, createCrc } from 'cyclic-codes';
import { parseHex } from '../../src/text/hex.js';
import { modelLine, parseModel } from '../../src/text/model-line.js';
import { paddedHex } from '../../src/text/phrases.js';
import { JobRunner } from '../jobs/runner.js';
import { copyable } from '../page/copy-button.js';
import { byId, element, showFacts, tableRow } from '../page/dom.js';
import { DropZone } from '../page/drop-zone.js';
import { readChoice, readField } from '../page/fields.js';
import { formatQuantity } from '../page/format.js';
import type { Checksum } from './jobs.js';

const DEFAULT_MODEL = 'CRC-32/ISO-HDLC';
const CUSTOM = 'Custom parameters';

/** A search ignores case and punctuation, as the library does in a name. */
const searchable = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, '');

/** Many models are better known by an alias, such as CRC-32C. */
const modelOption = ({ name, aliases }: CatalogueModel): HTMLOptionElement =>
  new Option(aliases.length > 0 ? `${name} (${aliases.join(', ')})` : name, name);

function showOne([{ model, value, base64 }]: Checksum[]): void {
  showFacts(byId('sum-forms'), {
    Hex: copyable('hex', paddedHex(value, model.width)),
    Decimal: copyable('decimal', String(value)),
    Base64: copyable('base64', base64),
  });
  byId('sum-parameters').textContent = modelLine(model);
}

function showCatalogue(sums: Checksum[], search: string): void {
  const sought = searchable(search.trim().replace(/^0x/i, ''));
  const rows = sums.flatMap(({ model: { name = '', aliases, width, poly }, value }) => {
    const hex = paddedHex(value, width);
    if (![name, ...aliases, hex, paddedHex(poly, width)].some((text) => searchable(text).includes(sought))) return [];
    return tableRow(element('span', {}, name, element('small', {}, aliases.join(', '))), copyable(name, hex));
  });
  byId('sum-rows').replaceChildren(...rows);
  byId('sum-count').textContent = `${rows.length} of ${formatQuantity(sums.length, 'model')}`;
}

/** Starts the panel. It tells `onModel` of each model that is chosen, and returns a function that chooses one. */
export function sumPanel(onModel: (model: CrcModel) => void): (model: CrcModel) => void {
  const [source, scope] = [byId('sum-source'), byId('sum-scope')];
  const [text, hex] = [byId('sum-text', HTMLTextAreaElement), byId('sum-hex', HTMLTextAreaElement)];
  const [custom, search] = [byId('sum-custom', HTMLInputElement), byId('sum-search', HTMLInputElement)];
  const names = byId('sum-model', HTMLSelectElement);
  const zone = new DropZone(byId('sum-file', HTMLInputElement), update);
  const runner = new JobRunner('sum');
  let catalogueSums: Checksum[] = [];

  function chosenData(): Blob | undefined {
    if (readChoice(source) === 'file') return zone.file;
    if (readChoice(source) === 'text') return new Blob([text.value]);
    return readField(hex, (digits) => new Blob([parseHex(digits)]));
  }

  function chosenModel(): CrcModel | undefined {
    return (
      crcCatalogue.find(({ name }) => name === names.value) ??
      readField(custom, (line) => createCrc(parseModel(line)).model)
    );
  }

  function update(): void {
    const all = readChoice(scope) === 'all';
    for (const kind of ['text', 'hex', 'file']) byId(`sum-${kind}-field`).hidden = kind !== readChoice(source);
    for (const id of ['sum-model-field', 'sum-one']) byId(id).hidden = all;
    for (const id of ['sum-search-field', 'sum-all']) byId(id).hidden = !all;
    byId('sum-custom-field').hidden = all || names.value !== CUSTOM;

    const [data, model] = [chosenData(), chosenModel()];
    byId('sum-size').textContent = data ? formatQuantity(data.size, 'byte') : '';
    if (data && all) {
      runner.run('checksums', { data, models: crcCatalogue }, (sums) => {
        catalogueSums = sums;
        showCatalogue(sums, search.value);
      });
    } else if (data && model) runner.run('checksums', { data, models: [model] }, showOne);
    else runner.clear();
  }

  function changeModel(): void {
    update();
    const model = chosenModel();
    if (model) onModel(model);
  }

  names.append(new Option(CUSTOM), ...crcCatalogue.map(modelOption));
  names.value = DEFAULT_MODEL;
  for (const control of [source, scope, text, hex]) control.addEventListener('input', update);
  for (const control of [names, custom]) control.addEventListener('input', changeModel);
  search.addEventListener('input', () => showCatalogue(catalogueSums, search.value));
  update();

  return (model) => {
    names.value = model.name ?? CUSTOM;
    if (!model.name) custom.value = modelLine(model);
    byId('sum-scope-one', HTMLInputElement).checked = true;
    changeModel();
  };
}

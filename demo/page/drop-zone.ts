import { element } from './dom.js';
import { setError } from './fields.js';
import { counted } from './format.js';

/** A place to drop a file, built on a file input inside a label, so that a click or the keyboard can choose one too. */
export class DropZone {
  readonly #input: HTMLInputElement;
  readonly #caption = element('span', { className: 'file-name' });
  #file: File | undefined;

  constructor(input: HTMLInputElement, onChoose: () => void) {
    this.#input = input;
    const zone = input.parentElement as HTMLElement;
    zone.append(this.#caption);

    const choose = (file: File | undefined): void => {
      if (!file) return;
      this.hold(file);
      onChoose();
    };
    input.addEventListener('change', () => {
      choose(input.files?.[0]);
      // Otherwise the same file, chosen again after an edit, would fire no event.
      input.value = '';
    });
    zone.addEventListener('dragover', () => zone.classList.add('over'));
    zone.addEventListener('dragleave', () => zone.classList.remove('over'));
    zone.addEventListener('drop', ({ dataTransfer }) => {
      zone.classList.remove('over');
      const items = [...(dataTransfer?.items ?? [])].filter(({ kind }) => kind === 'file');
      if (items.length !== 1) setError(input, 'Drop one file at a time.');
      else if (items[0].webkitGetAsEntry()?.isDirectory) setError(input, 'That is a folder. Drop a file.');
      else choose(items[0].getAsFile() ?? undefined);
    });
  }

  get file(): File | undefined {
    return this.#file;
  }

  /** Puts a file in the zone, without telling the listener. */
  hold(file: File): void {
    this.#file = file;
    this.#caption.textContent = `${file.name} · ${counted(file.size, 'byte')}`;
    setError(this.#input);
  }
}

import { element } from './dom.js';
import { dropTarget } from './drop-target.js';
import { setError } from './fields.js';
import { formatQuantity } from './format.js';

/** A place to drop one file. */
export class DropZone {
  readonly #input: HTMLInputElement;
  readonly #caption = element('span', { className: 'file-name' });
  #file: File | undefined;

  constructor(input: HTMLInputElement, onChoose: () => void) {
    this.#input = input;
    const choose = (file: File | null): void => {
      if (!file) return;
      this.setFile(file);
      onChoose();
    };
    const drop = (items: DataTransferItem[]): void => {
      if (items.length !== 1) setError(input, 'Drop one file at a time.');
      else if (items[0].webkitGetAsEntry()?.isDirectory) setError(input, 'That is a folder. Drop a file.');
      else choose(items[0].getAsFile());
    };
    dropTarget(input, ([file]) => choose(file), drop).append(this.#caption);
  }

  get file(): File | undefined {
    return this.#file;
  }

  /** Puts a file in the zone, without telling the listener. */
  setFile(file: File): void {
    this.#file = file;
    this.#caption.textContent = `${file.name} · ${formatQuantity(file.size, 'byte')}`;
    setError(this.#input);
  }
}

import { byId, element } from './dom.js';
import { dropTarget } from './drop-target.js';
import { setError } from './fields.js';
import { formatQuantity } from './format.js';

/** The files at or under an entry, each named by its path. */
async function filesOf(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[][] = [];
  // A reader gives a folder in batches, and then an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files.flat();
    files.push(...(await Promise.all(batch.map(filesOf))));
  }
}

/** A drop zone that collects files and folders over several drops. A file replaces an earlier one of the same name. */
export class MultiDropZone {
  readonly #files = new Map<string, File>();
  readonly #caption = element('span', { className: 'file-name' });

  /** It takes `#ID-files`, and the button `#ID-clear`. */
  constructor(id: string, onChange: () => void) {
    const input = byId(`${id}-files`, HTMLInputElement);
    const add = (files: File[]): void => {
      if (new Set(files.map(({ name }) => name)).size < files.length) {
        setError(input, 'Two of those files have the same name. Drop the folder that holds both.');
        return;
      }
      for (const file of files) this.#files.set(file.name, file);
      const bytes = this.files.reduce((sum, { size }) => sum + size, 0);
      this.#caption.textContent =
        this.#files.size > 0 ? `${formatQuantity(this.#files.size, 'file')} · ${formatQuantity(bytes, 'byte')}` : '';
      setError(input);
      onChange();
    };
    const drop = (items: DataTransferItem[]): void => {
      // The items are gone once the event is over.
      const groups = items.map((item) => {
        const entry = item.webkitGetAsEntry();
        return entry?.isDirectory ? filesOf(entry) : (item.getAsFile() ?? []);
      });
      Promise.all(groups).then(
        (files) => add(files.flat()),
        () => setError(input, 'Part of that could not be read, so none of it was added.'),
      );
    };
    dropTarget(input, add, drop).append(this.#caption);
    byId(`${id}-clear`).addEventListener('click', () => {
      this.#files.clear();
      add([]);
    });
  }

  /** Empties the zone, without telling the listener. */
  reset(): void {
    this.#files.clear();
    this.#caption.textContent = '';
  }

  get files(): File[] {
    return [...this.#files.values()];
  }
}

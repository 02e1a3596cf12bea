import type { OutputFiles } from '../jobs/output-files.js';
import { element, scrollRegion } from './dom.js';
import { formatQuantity } from './format.js';

/** The download links of one panel. A link's object URL keeps its file in the browser's storage until it is revoked. */
export class DownloadLinks {
  readonly #urls: string[] = [];

  link(file: File, text = `Download ${file.name}`): HTMLAnchorElement {
    // With no type, a browser may guess one and add its extension to the name.
    const href = URL.createObjectURL(file.slice(0, file.size, 'application/octet-stream'));
    this.#urls.push(href);
    return element('a', { href, download: file.name, className: 'download' }, text);
  }

  revoke(): void {
    for (const url of this.#urls.splice(0)) URL.revokeObjectURL(url);
  }
}

/** A link to a task's file, or the name under which it is on disk already. */
export function offerFile(downloads: DownloadLinks, { files, isSaved }: OutputFiles): HTMLElement[] {
  return files.map((file) =>
    isSaved ? element('p', { className: 'download' }, `Saved as ${file.name}`) : downloads.link(file),
  );
}

/** Browsers drop downloads that start more quickly than this. */
const PAUSE_MS = 200;

/** A link for each file, and for several a button that follows them all. */
export function downloadList(downloads: DownloadLinks, files: File[]): HTMLElement[] {
  const links = files.map((file) => downloads.link(file, file.name));
  const items = links.map((link, i) =>
    element('li', {}, link, element('small', {}, formatQuantity(files[i].size, 'byte'))),
  );
  const all = element(
    'button',
    { type: 'button', className: 'primary' },
    files.length > 1 ? 'Download all' : 'Download',
  );
  all.addEventListener('click', async () => {
    for (const link of links) {
      if (!link.isConnected) return;
      link.click();
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    }
  });
  return [scrollRegion(element('ul', { className: 'downloads scroll' }, ...items), 'Files to download'), all];
}

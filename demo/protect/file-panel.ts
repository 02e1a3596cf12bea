// Three stages for a file: encode, damage and decode. Each takes a file of the user's, or the result of the one before.
import { Runner } from '../jobs/runner.js';
import { copyable } from '../page/copy-button.js';
import { byId, element, verdict } from '../page/dom.js';
import { DropZone } from '../page/drop-zone.js';
import { readInteger, setError } from '../page/fields.js';
import { counted, formatCount } from '../page/format.js';
import { type CodecChoice, commandOptions } from './codecs.js';
import type { DecodedFile } from './file-jobs.js';

const encodedName = (name: string): string => `${name}.ecc`;
const damagedName = (name: string): string => `damaged-${name}`;
/** Never the original's name, which the command that is shown would overwrite. */
const decodedName = (name: string): string => `decoded-${name.replace(/^damaged-|\.ecc$/g, '')}`;

/** A file's name as one argument for a POSIX shell. */
function shellWord(name: string): string {
  const path = name.startsWith('-') ? `./${name}` : name;
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

function decodingVerdicts({ corrected, symbol, failed, failedRanges, allListed, identical }: DecodedFile): Node[] {
  const repairs = corrected > 0 ? `Corrected ${counted(corrected, symbol)}.` : 'Corrected nothing.';
  if (failed > 0) {
    const ranges = failedRanges.map((range) => range.map(formatCount).join('–')).join(', ');
    const where = `within bytes ${ranges}${allListed ? '' : ' and later ones'}`;
    return [verdict('bad', `${repairs} Left ${counted(failed, 'failed block')} as received, ${where}.`)];
  }
  if (identical) return [verdict('good', `${repairs} The result is identical to the original.`)];
  if (identical === false) {
    const causes = 'the damage misled the decoder, or another code encoded it';
    return [verdict('bad', `${repairs} No block failed, yet the result is not the original: ${causes}.`)];
  }
  const risk = 'Damage past what the code corrects can pass for a repair, as it always does with Golay and Hamming.';
  const caution = corrected > 0 ? [element('p', { className: 'hint' }, risk)] : [];
  return [verdict('good', `${repairs} No block failed.`), ...caution];
}

class Stage {
  readonly zone: DropZone;
  readonly runner: Runner;
  readonly #id: string;
  #url: string | undefined;

  /** `run` is called when a file is chosen, and when the stage's button is pressed. */
  constructor(id: string, run: (file: File) => void) {
    const input = byId(`${id}-file`, HTMLInputElement);
    const start = (): void => (this.zone.file ? run(this.zone.file) : setError(input, 'Choose a file first.'));
    this.#id = id;
    this.runner = new Runner(id);
    this.zone = new DropZone(input, () => {
      this.#withdraw();
      start();
    });
    byId(`${id}-run`).addEventListener('click', start);
  }

  /** Takes the result of an earlier stage. */
  receive(file: File): void {
    this.#withdraw();
    this.zone.hold(file);
  }

  /** Drops the result of the file before, whose address would keep it in the browser's storage. */
  #withdraw(): void {
    this.runner.clear();
    if (this.#url) URL.revokeObjectURL(this.#url);
  }

  /** Offers a result for download, in place of the last one, and returns it as a file. */
  offer(blob: Blob, name: string, ...notes: Node[]): File {
    // With no type, a browser may guess one and add its extension to the name.
    const file = new File([blob], name, { type: 'application/octet-stream' });
    if (this.#url) URL.revokeObjectURL(this.#url);
    this.#url = URL.createObjectURL(file);
    const link = element('a', { href: this.#url, download: name, className: 'download' }, `Download ${name}`);
    byId(`${this.#id}-output`).replaceChildren(link, ...notes);
    return file;
  }
}

function command(verb: string, choice: CodecChoice, from: string, to: string): Node {
  return copyable(
    `the ${verb} command`,
    `cyclic ${verb} ${commandOptions(choice)} ${shellWord(from)} -o ${shellWord(to)}`,
  );
}

/** Starts the panel, and returns a function that sets its codec. */
export function filePanel(): (choice: CodecChoice | undefined) => void {
  /** For each file that was made here, the one that was first encoded. */
  const originals = new WeakMap<File, File | undefined>();
  const [burstInput, periodInput] = [byId('damage-burst', HTMLInputElement), byId('damage-period', HTMLInputElement)];
  let current: CodecChoice | undefined;

  const encoding = new Stage('encode', (file) => {
    const [choice, name] = [current, encodedName(file.name)];
    if (!choice) return;
    encoding.runner.run('encodeFile', { file, choice }, (blob) => {
      const summary = verdict('good', `Encoded to ${counted(blob.size, 'byte')}.`);
      const encoded = encoding.offer(blob, name, summary, command('encode', choice, file.name, name));
      originals.set(encoded, file);
      for (const stage of [damaging, decoding]) stage.receive(encoded);
    });
  });

  function readDamage(): { burst: number; period: number } | undefined {
    const period = readInteger(periodInput);
    if (period) burstInput.max = String(period);
    const burst = readInteger(burstInput);
    return burst && period ? { burst, period } : undefined;
  }

  const damaging = new Stage('damage', (file) => {
    const damage = readDamage();
    if (!damage) return;
    damaging.runner.run('damageFile', { file, ...damage }, ({ blob, inverted }) => {
      const summary = verdict('doubtful', `Inverted ${counted(inverted, 'byte')}.`);
      const damaged = damaging.offer(blob, damagedName(file.name), summary);
      originals.set(damaged, originals.get(file));
      decoding.receive(damaged);
    });
  });

  const decoding = new Stage('decode', (file) => {
    const [choice, name] = [current, decodedName(file.name)];
    if (!choice) return;
    decoding.runner.run('decodeFile', { file, choice, original: originals.get(file) }, (result) => {
      decoding.offer(result.blob, name, ...decodingVerdicts(result), command('decode', choice, file.name, name));
    });
  });

  for (const input of [burstInput, periodInput]) input.addEventListener('input', readDamage);
  return (choice) => {
    current = choice;
    for (const id of ['encode-run', 'decode-run']) byId(id, HTMLButtonElement).disabled = !choice;
    byId('file-no-code').hidden = choice !== undefined;
  };
}

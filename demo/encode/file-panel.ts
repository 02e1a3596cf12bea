// Three stages for a file: encode, damage and decode. Each takes a file of the user's, or the result of the one before.
import { JobRunner } from '../jobs/runner.js';
import { copyable } from '../page/copy-button.js';
import { byId, hint, verdict } from '../page/dom.js';
import { DownloadLinks } from '../page/downloads.js';
import { DropZone } from '../page/drop-zone.js';
import { readInteger, setError } from '../page/fields.js';
import { formatCount, formatQuantity } from '../page/format.js';
import { type CodecChoice, commandOptions } from './codecs.js';
import type { CodingOptions, DecodedFile } from './file-jobs.js';

const encodedName = (name: string): string => `${name}.ecc`;
const damagedName = (name: string): string => `damaged-${name}`;
/** Never the original's name, which the command that is shown would overwrite. */
const decodedName = (name: string): string => `decoded-${name.replace(/^damaged-|\.ecc$/g, '')}`;

/** A file's name as one argument for a POSIX shell. */
function shellWord(name: string): string {
  const path = name.startsWith('-') ? `./${name}` : name;
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

function decodingVerdicts(result: DecodedFile): Node[] {
  const { corrected, symbol, failed, failedRanges, allListed, crcMatches, identical } = result;
  const repairs = corrected > 0 ? `Corrected ${formatQuantity(corrected, symbol)}.` : 'Corrected nothing.';
  if (crcMatches) return [verdict('good', `${repairs} The CRC matches, so the data is sound.`)];
  if (failed > 0) {
    const ranges = failedRanges.map((range) => range.map(formatCount).join('–')).join(', ');
    const where = `within bytes ${ranges}${allListed ? '' : ' and later ones'}`;
    return [
      verdict('bad', `${repairs} Left ${formatQuantity(failed, 'failed block')} as received, ${where}.`),
      hint('Other bytes may be wrong too, since heavy damage can look like a sound block.'),
    ];
  }
  if (crcMatches === false) {
    const causes = 'the damage misled the decoder, or it was encoded with another code or with no CRC';
    return [verdict('bad', `${repairs} No block failed, yet the CRC does not match: ${causes}.`)];
  }
  if (identical) return [verdict('good', `${repairs} The result is identical to the original.`)];
  if (identical === false) {
    const causes = 'the damage misled the decoder, or other settings encoded it';
    return [verdict('bad', `${repairs} No block failed, yet the result is not the original: ${causes}.`)];
  }
  return [
    verdict('doubtful', `${repairs} No block failed.`),
    hint('Without a CRC that proves little: a stream that was zeroed, shifted or cut can pass for a sound one.'),
  ];
}

function command(verb: string, { choice, crc }: CodingOptions, from: string, to: string): Node {
  return copyable(
    `the ${verb} command`,
    `cyclic ${verb} ${commandOptions(choice)}${crc ? ' --crc' : ''} ${shellWord(from)} -o ${shellWord(to)}`,
  );
}

/** One step that a file goes through: a place to drop it, a button, and a result to download. */
class Stage {
  readonly zone: DropZone;
  readonly runner: JobRunner;
  readonly #id: string;
  readonly #downloads = new DownloadLinks();

  /** `run` is called when a file is chosen, and when the stage's button is pressed. */
  constructor(id: string, run: (file: File) => void) {
    const input = byId(`${id}-file`, HTMLInputElement);
    const start = (): void => (this.zone.file ? run(this.zone.file) : setError(input, 'Choose a file first.'));
    this.#id = id;
    this.runner = new JobRunner(id);
    this.zone = new DropZone(input, () => {
      this.#clearResult();
      start();
    });
    byId(`${id}-run`).addEventListener('click', start);
  }

  /** Takes the result of an earlier stage. */
  setInput(file: File): void {
    this.#clearResult();
    this.zone.setFile(file);
  }

  /** Clears the result for the previous file. */
  #clearResult(): void {
    this.runner.clear();
    this.#downloads.revoke();
  }

  /** Offers a result for download, in place of the last one, and returns it as a file. */
  showResult(blob: Blob, name: string, ...notes: Node[]): File {
    const file = new File([blob], name);
    this.#downloads.revoke();
    byId(`${this.#id}-output`).replaceChildren(this.#downloads.link(file), ...notes);
    return file;
  }
}

/** Starts the panel, and returns a function that sets its codec. */
export function filePanel(): (choice: CodecChoice | undefined) => void {
  /** For each file that was made here, the one that was first encoded. */
  const originals = new WeakMap<File, File | undefined>();
  const [burstInput, periodInput] = [byId('damage-burst', HTMLInputElement), byId('damage-period', HTMLInputElement)];
  let current: CodecChoice | undefined;
  const chosen = (): CodingOptions | undefined =>
    current && { choice: current, crc: byId('file-crc', HTMLInputElement).checked };

  const encoding = new Stage('encode', (file) => {
    const [coding, name] = [chosen(), encodedName(file.name)];
    if (!coding) return;
    encoding.runner.run('encodeFile', { file, ...coding }, (blob) => {
      const summary = verdict('good', `Encoded to ${formatQuantity(blob.size, 'byte')}.`);
      const encoded = encoding.showResult(blob, name, summary, command('encode', coding, file.name, name));
      originals.set(encoded, file);
      for (const stage of [damaging, decoding]) stage.setInput(encoded);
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
      const summary = verdict('doubtful', `Inverted ${formatQuantity(inverted, 'byte')}.`);
      const damaged = damaging.showResult(blob, damagedName(file.name), summary);
      originals.set(damaged, originals.get(file));
      decoding.setInput(damaged);
    });
  });

  const decoding = new Stage('decode', (file) => {
    const [coding, name] = [chosen(), decodedName(file.name)];
    if (!coding) return;
    decoding.runner.run('decodeFile', { file, ...coding, original: originals.get(file) }, (result) => {
      decoding.showResult(result.blob, name, ...decodingVerdicts(result), command('decode', coding, file.name, name));
    });
  });

  for (const input of [burstInput, periodInput]) input.addEventListener('input', readDamage);
  return (choice) => {
    current = choice;
    for (const id of ['encode-run', 'decode-run']) byId(id, HTMLButtonElement).disabled = !choice;
    byId('file-no-code').hidden = choice !== undefined;
  };
}

// Three stages for a file: encode, damage and decode. Each takes a file of the user's, or the result of the one before.

import { type OutputFiles, savePrompt, type Write, writeFiles } from '../jobs/output-files.js';
import { JobRunner } from '../jobs/runner.js';
import type { TaskContext } from '../jobs/task.js';
import { copyable } from '../page/copy-button.js';
import { byId, element, hint, verdict } from '../page/dom.js';
import { DownloadLinks, offerFile } from '../page/downloads.js';
import { DropZone } from '../page/drop-zone.js';
import { readInteger, setError } from '../page/fields.js';
import { formatCount, formatQuantity, shellWord } from '../page/format.js';
import { type CodecChoice, codecOf, commandOptions } from './codecs.js';
import {
  type Bursts,
  type CodingOptions,
  type DecodeReport,
  damageFile,
  decodeFile,
  encodeFile,
} from './file-tasks.js';

const encodedName = (name: string): string => `${name}.ecc`;
const damagedName = (name: string): string => `damaged-${name}`;
/** Never the original's name, which the command that is shown would overwrite. */
const decodedName = (name: string): string => `decoded-${name.replace(/^damaged-|\.ecc$/g, '')}`;

/** For data that is known to be wrong in places, which must not pass for the whole. */
const partialName = (name: string): string => name.replace(/^decoded-/, 'partial-');

const isWrong = ({ failed, crcMatches, identical }: DecodeReport): boolean =>
  !crcMatches && (failed > 0 || crcMatches === false || identical === false);

function decodingVerdicts(result: DecodeReport): Node[] {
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

interface StageJob<Result> {
  /** The name of the file that it writes, and roughly its size. */
  name: string;
  size: number;
  produce(write: Write, context: TaskContext): Promise<Result>;
  /** Whether the file is worth keeping, where that depends on the result. */
  isKept?(result: Result): boolean;
  show(output: OutputFiles, result: Result): void;
}

/** One step that a file goes through: a place to drop it, a button, and a result to keep. */
class Stage {
  readonly zone: DropZone;
  readonly #runner: JobRunner;
  readonly #id: string;
  readonly #downloads = new DownloadLinks();

  /** `run` is called when a file is chosen, and when the stage's button is pressed. */
  constructor(id: string, run: (file: File) => void) {
    const input = byId(`${id}-file`, HTMLInputElement);
    const start = (): void => (this.zone.file ? run(this.zone.file) : setError(input, 'Choose a file first.'));
    this.#id = id;
    this.#runner = new JobRunner(id);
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
    this.#runner.clear();
    this.#downloads.revoke();
  }

  /** Writes the stage's file, in place of the last one. */
  run<Result>({ name, size, produce, isKept, show }: StageJob<Result>): void {
    const plan = { names: [name], size };
    const task = async (context: TaskContext) => {
      let result!: Result;
      const output = await writeFiles(plan, context.signal, async ([write]) => {
        result = await produce(write, context);
        return isKept?.(result);
      });
      return { output, result };
    };
    this.#runner.runTask(task, ({ output, result }) => show(output, result), savePrompt(plan));
  }

  showResult(output: OutputFiles, ...notes: Node[]): void {
    this.#downloads.revoke();
    byId(`${this.#id}-output`).replaceChildren(...offerFile(this.#downloads, output), ...notes);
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
    encoding.run({
      name,
      size: codecOf(coding.choice).encodedLength(file.size),
      produce: (write, context) => encodeFile(file, coding, write, context),
      show(output) {
        const [encoded] = output.files;
        const summary = verdict('good', `Encoded to ${formatQuantity(encoded.size, 'byte')}.`);
        encoding.showResult(output, summary, command('encode', coding, file.name, encoded.name));
        originals.set(encoded, file);
        for (const stage of [damaging, decoding]) stage.setInput(encoded);
      },
    });
  });

  function readDamage(): Bursts | undefined {
    const period = readInteger(periodInput);
    if (period) burstInput.max = String(period);
    const burst = readInteger(burstInput);
    return burst && period ? { burst, period } : undefined;
  }

  const damaging = new Stage('damage', (file) => {
    const damage = readDamage();
    if (!damage) return;
    damaging.run({
      name: damagedName(file.name),
      size: file.size,
      produce: (write, context) => damageFile(file, damage, write, context),
      show(output, inverted) {
        const [damaged] = output.files;
        damaging.showResult(output, verdict('doubtful', `Inverted ${formatQuantity(inverted, 'byte')}.`));
        originals.set(damaged, originals.get(file));
        decoding.setInput(damaged);
      },
    });
  });

  /** A file is named before the outcome is known, so a wrong one is kept only on request, under a name that says so. */
  function decode(file: File, coding: CodingOptions, keepsPartial = false): void {
    const name = decodedName(file.name);
    const salvage = element('button', { type: 'button' }, 'Keep the partial result');
    salvage.addEventListener('click', () => decode(file, coding, true));
    decoding.run({
      name: keepsPartial ? partialName(name) : name,
      size: file.size,
      produce: (write, context) => decodeFile(file, { ...coding, original: originals.get(file) }, write, context),
      isKept: (report) => keepsPartial || !isWrong(report),
      show(output, report) {
        const last = output.files.length > 0 ? command('decode', coding, file.name, name) : salvage;
        decoding.showResult(output, ...decodingVerdicts(report), last);
      },
    });
  }

  const decoding = new Stage('decode', (file) => {
    const coding = chosen();
    if (coding) decode(file, coding);
  });

  for (const input of [burstInput, periodInput]) input.addEventListener('input', readDamage);
  return (choice) => {
    current = choice;
    for (const id of ['encode-run', 'decode-run']) byId(id, HTMLButtonElement).disabled = !choice;
    byId('file-no-code').hidden = choice !== undefined;
  };
}

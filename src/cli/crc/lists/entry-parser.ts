import { type Crc, createCrc } from '../../../crc/index.js';
import { parseModel } from '../../../text/model-line.js';
import { isSwap, type Swap } from '../sum/multi-hasher.js';
import { type Format, parseValue, type SumOptions } from '../sum/result.js';
import { unescaped } from './lines.js';

export interface Entry {
  name: string;
  crc: Crc;
  swap?: Swap;
  expected: bigint;
  /** Whether it came from an .sfv line, whose name is relative to the list. */
  sfv: boolean;
}

/** Reads an entry in each form that a list may have. `crc` and `method` are for those that do not name their own. */
export class EntryParser {
  readonly #models = new Map<string, Crc | undefined>();
  readonly #crc: Crc;
  readonly #method: SumOptions;

  constructor(crc: Crc, method: SumOptions) {
    this.#crc = crc;
    this.#method = method;
  }

  /** `value  name`, or `value *name` as tools write for binary mode. */
  plain(line: string): Entry | undefined {
    const match = /^\s*(\\?)(\S+)(?: [ *]|\s)(.+)$/s.exec(line);
    return match ? this.#entry(unescaped(match[1], match[3]), match[2], this.#crc) : undefined;
  }

  /** `MODEL (name) = value`, where the model is a name or a line of parameters. */
  tagged(line: string): Entry | undefined {
    const match = /^\s*(\\?)([\w/-]+|width=\d+(?: \w+=\w+)+) \((.+)\) = (\S+)\s*$/s.exec(line);
    return match ? this.#entry(unescaped(match[1], match[3]), match[4], this.#model(match[2])) : undefined;
  }

  /** `name value`. If it `mayBeShort`, the value may lack up to half its digits, as old cksfv left out leading zeros. */
  sfv(line: string, mayBeShort = false): Entry | undefined {
    const text = line.trim();
    const gap = Math.max(text.lastIndexOf(' '), text.lastIndexOf('\t'), text.lastIndexOf('\u00a0'));
    const [value, digits] = [text.slice(gap + 1), Math.ceil(this.#crc.model.width / 4)];
    const isShort = mayBeShort && this.#method.format === 'hex' && text[0] !== '#' && 2 * value.length >= digits;
    const entry =
      gap > 0
        ? this.#entry(text.slice(0, gap).trimEnd(), isShort ? value.padStart(digits, '0') : value, this.#crc)
        : undefined;
    if (entry) entry.sfv = true;
    return entry;
  }

  /** One item of `--json` output. */
  json(item: Record<string, unknown> | null): Entry | undefined {
    const { name, model, crc, format = this.#method.format, swap = this.#method.swap } = item ?? {};
    if (typeof name !== 'string' || typeof model !== 'string' || typeof crc !== 'string') return undefined;
    if (swap !== undefined && !isSwap(swap)) return undefined;
    return this.#entry(name, crc, this.#model(model), { format: format as Format, swap });
  }

  /** `name [value].ext`, a file that carries its CRC in its own name. The last one in square brackets comes first. */
  named(path: string, name: string, brackets: 'square' | 'any'): Entry | undefined {
    const patterns = brackets === 'any' ? [/\((\w+)\)/g, /\[(\w+)\]/g] : [/\[(\w+)\]/g];
    return patterns
      .flatMap((pattern) => [...name.matchAll(pattern)])
      .map(([, value]) => this.#entry(path, value, this.#crc, { ...this.#method, format: 'hex' }))
      .findLast(Boolean);
  }

  #model(text: string): Crc | undefined {
    try {
      if (!this.#models.has(text)) this.#models.set(text, createCrc(parseModel(text)));
    } catch {
      // The line is reported as malformed.
      this.#models.set(text, undefined);
    }
    return this.#models.get(text);
  }

  #entry(name: string, value: string, crc: Crc | undefined, { format, swap } = this.#method): Entry | undefined {
    const expected = crc && parseValue(crc, value, format);
    return crc && expected !== undefined ? { name, crc, swap, expected, sfv: false } : undefined;
  }
}

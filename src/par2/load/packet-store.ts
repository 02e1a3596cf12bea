import { totalSize } from '../../common/lists.js';
import { withoutPadding } from '../format/bodies.js';
import { type Digest, digestAt } from '../format/digest.js';
import { EXPONENTS } from '../format/limits.js';
import { decodeName } from '../format/names.js';
import { HEADER_BYTES, type PacketType, RECOVERY_PREFIX, setIdOf, typeOf, u32At } from '../format/packet.js';
import type { Job } from '../work/job.js';
import type { Extent, Source } from '../work/platform.js';
import { type KnownPackets, scanPackets } from './packet-scan.js';

/** No packet that describes a set within the format's limits is longer. */
const LONGEST_BODY = 2 ** 21;
/** The most that a description may take, counting what it costs to keep a packet. */
const MAX_BYTES = 64 * 2 ** 20;
const OVERHEAD_BYTES = 256;

const LONGEST_CREATOR = 200;
/** How the files of the format's other versions start. */
const OTHER_FORMATS = { 'PAR 1': 'PAR\0\0\0\0\0', 'PAR 3': 'PAR3\0PKT' };

export const creatorNote = (creator: string | undefined): string =>
  creator ? ` (its creator is ${JSON.stringify(creator.slice(0, LONGEST_CREATOR))})` : '';

export const unusable = (reason: string, creator: string | undefined): Error =>
  new Error(`the recovery set cannot be used: ${reason}${creatorNote(creator)}`);

async function otherFormatOf(job: Job, source: Source): Promise<string | undefined> {
  const start = String.fromCharCode(...(await job.reader.view(source, 0, 8)));
  const [format] = Object.entries(OTHER_FORMATS).find(([, magic]) => magic === start) ?? [];
  return format && `${source.name} is a ${format} file, and only PAR 2 is supported`;
}

/** The packets of one set, each once. The first whole packet says which set that is. */
export class PacketStore {
  /** The files that hold packets of the set. */
  readonly volumes: Source[] = [];
  /** The files that are in part no whole packets, unless they are of another set. */
  readonly damaged: Source[] = [];
  /** The files that hold only packets of other sets. */
  readonly foreign: Source[] = [];
  /** Says so if a file without packets is of another version of the format. */
  otherFormat?: string;
  setId?: Digest;
  /** Where the recovery slices lie, by their length and then their exponent. */
  readonly #recoveries = new Map<number, Map<number, Extent>>();
  readonly #bodies = new Map<string, Uint8Array>();
  #kept = 0;

  static async read(job: Job, sources: readonly Source[]): Promise<PacketStore> {
    const store = new PacketStore();
    const known: KnownPackets = new Map();
    const bytes = totalSize(sources);
    job.progress.begin('reading', bytes);
    // Threads take a while to start. The data that they will check is mostly ten or twenty times the size of its set.
    if (job.platform.workersCanRead) job.startThreadsFor(10 * bytes, true);
    for (const source of sources) {
      const { sound, ours } = await scanPackets(job, source, known, (packet) => store.#take(job, packet));
      if (ours > 0) store.volumes.push(source);
      if (ours === 0 && sound > 0) store.foreign.push(source);
      else if (sound < source.size || sound === 0) store.damaged.push(source);
      if (sound === 0) store.otherFormat ??= await otherFormatOf(job, source);
    }
    return store;
  }

  get creator(): string | undefined {
    const body = this.body('Creator');
    return body && decodeName(withoutPadding(body));
  }

  /** A packet about a file needs its `id`. */
  body(type: PacketType, id: Digest = ''): Uint8Array | undefined {
    return this.#bodies.get(type + id);
  }

  recoveries(sliceSize: number): ReadonlyMap<number, Extent> {
    return this.#recoveries.get(sliceSize) ?? new Map();
  }

  async #take({ reader }: Job, { source, offset, length }: Extent): Promise<boolean> {
    const start = await reader.view(source, offset, HEADER_BYTES + 16);
    const [setId, type] = [setIdOf(start), typeOf(start)];
    this.setId ??= setId;
    if (setId !== this.setId) return false;

    if (type === 'RecvSlic') {
      const slice = { source, offset: offset + RECOVERY_PREFIX, length: length - RECOVERY_PREFIX };
      const exponent = u32At(start, HEADER_BYTES) % EXPONENTS;
      const alike = this.#recoveries.get(slice.length) ?? new Map<number, Extent>();
      if (!alike.has(exponent)) {
        this.#countBytes(source, 0);
        this.#recoveries.set(slice.length, alike.set(exponent, slice));
      }
    } else if (type && length - HEADER_BYTES <= LONGEST_BODY) {
      const key = ['Main', 'Creator', 'Settings'].includes(type) ? type : type + digestAt(start, HEADER_BYTES);
      if (!this.#bodies.has(key)) {
        this.#countBytes(source, length);
        const body = new Uint8Array(length - HEADER_BYTES);
        await reader.readInto(source, offset + HEADER_BYTES, body);
        this.#bodies.set(key, body);
      }
    }
    return true;
  }

  #countBytes(source: Source, bytes: number): void {
    this.#kept += bytes + OVERHEAD_BYTES;
    if (this.#kept > MAX_BYTES) {
      throw unusable(`${source.name} takes its description past the limit of ${MAX_BYTES / 2 ** 20} MiB`, this.creator);
    }
  }
}

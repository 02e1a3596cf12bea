// The commands for recovery sets, as whole processes on all cores, with the data in the cache. They race Debian's par2,
// and the program that PAR2_PEER names, which must take the same arguments, as par2cmdline-turbo does.
import { spawnSync } from 'node:child_process';
import { closeSync, fsyncSync, mkdirSync, openSync, readdirSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { basename, join } from 'node:path';
import zlib from 'node:zlib';
import { KiB, MiB, sampleBytes } from '../data.js';
import { env, root, scratchFolder } from './process.js';

const BYTES = 256 * MiB;
const SHAPES = {
  few: { slices: 2000, recovery: 100, lost: 80, targets: { protect: 1.25, verify: 2, repair: 1.2 } },
  many: { slices: 32768, recovery: 1638, lost: 1300, targets: { protect: 4, verify: 2, repair: 3 } },
};

/** At its end the command prints its peak memory, and on Linux what it has read. */
const PROBE = `import fs from 'node:fs';
  const io = () => (fs.existsSync('/proc/self/io') ? fs.readFileSync('/proc/self/io', 'utf8') : '');
  process.on('exit', () => console.error(process.resourceUsage().maxRSS, io()));`;
// Through a shell: a process inherits the peak of the one that forked it, and this one is large.
const CYCLIC = [
  'sh',
  '-c',
  '"$@"; exit',
  'sh',
  process.execPath,
  '--import',
  `data:text/javascript,${encodeURIComponent(PROBE)}`,
  join(root, 'dist/cli/main.js'),
];

function run([file, ...args], cwd) {
  const start = performance.now();
  const { status, stderr } = spawnSync(file, args, { cwd, encoding: 'utf8', env });
  if (status !== 0) throw new Error(`${args.slice(-4).join(' ')} ended with ${status}: ${stderr}`);
  return { ms: performance.now() - start, stderr };
}

/** Each piece is [position, bytes]. Without the flush, the system would be writing while the contenders run. */
function write(path, flags, pieces) {
  const file = openSync(path, flags);
  for (const [position, bytes] of pieces) writeSync(file, bytes, 0, bytes.length, position);
  fsyncSync(file);
  closeSync(file);
}

/** A folder with some data, a file or a folder called `data`. */
class DataFolder {
  #sets = new Map();

  constructor(path, bytes, fill) {
    this.path = path;
    this.bytes = bytes;
    mkdirSync(path);
    fill(join(path, 'data'));
  }

  slicing({ slices, recovery }) {
    return [`-s${4 * Math.ceil(this.bytes / slices / 4)}`, `-c${recovery}`];
  }

  /** The name of a set of this shape, which is made at its first use. */
  set(shape) {
    const stem = `set${shape.slices}`;
    if (!this.#sets.has(stem))
      this.#sets.set(stem, run([...CYCLIC, 'protect', 'data', '-o', stem, ...this.slicing(shape)], this.path));
    return `${stem}.par2`;
  }

  names(pattern) {
    return readdirSync(this.path).filter((name) => pattern.test(name));
  }

  remove(pattern) {
    for (const name of this.names(pattern)) rmSync(join(this.path, name));
  }

  /** Every program must make the same recovery slices, so their last volumes start with the same packet. */
  checkNewSet(key) {
    const header = readFileSync(
      join(
        this.path,
        this.names(/^new\.vol/)
          .sort()
          .at(-1),
      ),
    ).toString('hex', 0, 64);
    if (!this.#sets.has(key)) this.#sets.set(key, header);
    if (this.#sets.get(key) !== header) throw new Error('the recovery slices differ');
    this.remove(/^new\./);
  }
}

function oneFile(path, copies) {
  const piece = sampleBytes(BYTES);
  const folder = new DataFolder(path, copies * BYTES, (file) =>
    write(
      file,
      'w',
      Array.from({ length: copies }, (_, i) => [i * BYTES, piece]),
    ),
  );
  return Object.assign(folder, { crc: zlib.crc32(piece) });
}

/** Files of 200 to 800 KB, as in a folder of photos. */
function manyFiles(path, count) {
  const source = sampleBytes(16 * MiB);
  const sizes = Array.from({ length: count }, (_, i) => 200_000 + ((i * 104_729) % 600_001));
  return new DataFolder(
    path,
    sizes.reduce((sum, size) => sum + size),
    (folder) => {
      mkdirSync(folder);
      for (const [i, size] of sizes.entries())
        write(join(folder, `${i}.jpg`), 'w', [[0, source.subarray(3001 * i, 3001 * i + size)]]);
    },
  );
}

/** A contender that runs our command, and notes its memory and its reads. */
function ours(name, folder, args, notes, around = (work) => work()) {
  const line = notes.push('') - 1;
  let peak = 0;
  const time = () => {
    const { ms, stderr } = around(() => run([...CYCLIC, ...args], folder.path));
    const [, bytes, reads] = /rchar: (\d+).*syscr: (\d+)/s.exec(stderr) ?? [];
    const reading = bytes ? `; read ${(bytes / folder.bytes).toFixed(2)} times the data, in ${reads} calls` : '';
    peak = Math.max(peak, Math.round((Number.parseInt(stderr, 10) * KiB) / 1e6));
    notes[line] = `${name}: peak resident memory ${peak} MB${reading}`;
    return ms;
  };
  return { name, time, bytes: folder.bytes };
}

/** Debian's par2 takes minutes over many slices, so it runs only where `withDebian` is set. */
function race(folder, { args, theirs, around = (work) => work(), target, withDebian }) {
  const notes = [];
  const peer = (name, path) =>
    spawnSync(path, ['--version']).error
      ? { name, skip: 'not installed' }
      : { name, time: () => around(() => run([path, ...theirs], folder.path)).ms };
  const { PAR2_PEER } = process.env;
  const contenders = [
    ours('cyclic-codes', folder, args, notes, around),
    ...(withDebian ? [peer('par2', 'par2')] : []),
    ...(PAR2_PEER ? [peer(`PAR2_PEER (${basename(PAR2_PEER)})`, PAR2_PEER)] : []),
  ];
  return { bytes: folder.bytes, rounds: 5, contenders, targets: { 'the release': target }, notes };
}

function protecting(folder, slicing) {
  const around = (work) => {
    const result = work();
    folder.checkNewSet(slicing.join());
    return result;
  };
  return {
    args: ['protect', 'data', '-o', 'new', ...slicing],
    theirs: ['create', '-qq', '-R', ...slicing, 'new.par2', 'data'],
    around,
  };
}

function verifying(folder, shape) {
  return { args: ['verify', folder.set(shape)], theirs: ['verify', '-qq', folder.set(shape)] };
}

function repairing(folder, shape) {
  const [file, set] = [join(folder.path, 'data'), folder.set(shape)];
  const around = (work) => {
    const sector = new Uint8Array(512);
    write(
      file,
      'r+',
      Array.from({ length: shape.lost }, (_, i) => [Math.floor(((25 * i + 3.5) * BYTES) / shape.slices), sector]),
    );
    const result = work();
    if (zlib.crc32(readFileSync(file)) !== folder.crc) throw new Error('the repair is wrong');
    folder.remove(/^data\.\d+$/);
    return result;
  };
  return { args: ['repair', set], theirs: ['repair', '-qq', set], around };
}

export default function* () {
  const home = scratchFolder();
  const folders = {};
  const small = () => (folders.small ??= oneFile(join(home, 'small'), 1));
  const large = () => (folders.large ??= oneFile(join(home, 'large'), 10));
  const JOBS = {
    protect: (folder, shape) => protecting(folder, folder.slicing(shape)),
    verify: verifying,
    repair: repairing,
  };
  try {
    for (const [job, make] of Object.entries(JOBS)) {
      for (const [kind, shape] of Object.entries(SHAPES)) {
        const setUp = () =>
          race(small(), {
            ...make(small(), shape),
            target: shape.targets[job],
            withDebian: kind === 'few' || job === 'verify',
          });
        yield { name: `cyclic ${job}, 256 MiB in ${kind} slices`, setUp };
      }
    }
    yield {
      name: 'cyclic protect, 4,000 files of 200 to 800 KB',
      setUp() {
        const folder = manyFiles(join(home, 'files'), 4000);
        // What we choose for them. par2 would refuse so many files without a size.
        return { ...race(folder, { ...protecting(folder, ['-s333104', '-c400']), target: 1.5 }), rounds: 3 };
      },
    };
    for (const [kind, shape] of Object.entries(SHAPES)) {
      yield {
        name: `Time is linear: protect 2.5 GiB against 256 MiB, in ${kind} slices`,
        setUp() {
          const notes = [];
          const contenders = Object.entries({ '2.5 GiB': large(), '256 MiB': small() }).map(([name, folder]) => {
            const { args, around } = JOBS.protect(folder, shape);
            return ours(name, folder, args, notes, around);
          });
          return { bytes: 10 * BYTES, rounds: 1, contenders, targets: { '256 MiB': 0.9 }, notes };
        },
      };
    }
  } finally {
    rmSync(home, { recursive: true });
  }
}

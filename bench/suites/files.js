// `cyclic crc` and `crcFile` on cached files, as whole processes, beside cksum and rhash.
import { spawnSync } from 'node:child_process';
import { appendFileSync, closeSync, fsyncSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import zlib from 'node:zlib';
import { createCrc } from 'cyclic-codes/crc';
import { KiB, MiB, sampleBytes } from '../data.js';
import { env, program, root, scratchFolder } from './process.js';

const CRC = [process.execPath, join(root, 'dist/cli/main.js'), 'crc'];
const SMALL_FILES = 20_000;
const MEMORY_LIMIT_MB = 150;

const hex = (value) => value.toString(16).padStart(8, '0');

function peer(words, expected, cwd) {
  const [name] = words;
  return spawnSync(name, ['--version']).error ? { name, skip: 'not installed' } : program(name, words, expected, cwd);
}

/** A program that prints a list of the files in its arguments by one function, with `inFlight` calls at a time. */
function library(sum, inFlight, files, expected, cwd) {
  const source = `
    import { createCrc } from 'cyclic-codes/crc';
    import * as node from 'cyclic-codes/node';
    // An older build has only crcFile.
    const sum = node.${sum} ?? node.crcFile;
    const [crc, lines, jobs] = [createCrc('CRC-32'), [], process.argv.slice(1).entries()];
    await Promise.all(Array.from({ length: ${inFlight} }, async () => {
      for (const [i, name] of jobs) {
        lines[i] = \`\${(await sum(name, crc)).toString(16).padStart(8, '0')}  \${name}\\n\`;
      }
    }));
    process.stdout.write(lines.join(''));`;
  return program(sum, [process.execPath, '--input-type=module', '-e', source, ...files], expected, cwd);
}

function peakMemory([node, ...args], cwd) {
  const peak = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  // Through a shell: a process inherits the peak of the one that forked it, and this one is large.
  const shell = ['-c', '"$@" >/dev/null; true', 'sh', node, '--import', peak, ...args];
  const megabytes = (Number(spawnSync('sh', shell, { env, cwd }).stderr) * KiB) / 1e6;
  return `peak resident memory ${Math.round(megabytes)} MB, limit ${MEMORY_LIMIT_MB} MB`;
}

/** Writes the file, and gives its line and what `cksum` prints. */
function writeLarge(cwd) {
  const [piece, cksum] = [sampleBytes(64 * MiB), createCrc('CRC-32/CKSUM').hasher()];
  const file = openSync(join(cwd, 'large'), 'w');
  let crc = 0;
  for (let i = 0; i < 16; i++) {
    appendFileSync(file, piece);
    crc = zlib.crc32(piece, crc);
    cksum.update(piece);
  }
  // Else the system would be writing it out while the contenders run.
  fsyncSync(file);
  closeSync(file);
  return { line: `${hex(crc)}  large\n`, cksum: `${cksum.update([0, 0, 0, 0x40]).value()} ` };
}

/** Writes the files and their list, and gives their names and that list. */
function writeSmall(cwd) {
  const data = sampleBytes(SMALL_FILES * KiB);
  const names = Array.from({ length: SMALL_FILES }, (_, i) => `small/${String(i).padStart(5, '0')}`);
  mkdirSync(join(cwd, 'small'));
  const lines = names.map((name, i) => {
    const bytes = data.subarray(i * KiB, (i + 1) * KiB);
    writeFileSync(join(cwd, name), bytes);
    return `${hex(zlib.crc32(bytes))}  ${name}\n`;
  });
  writeFileSync(join(cwd, 'list'), lines.join(''));
  return { names, list: lines.join('') };
}

function once(make) {
  let made;
  return () => (made ??= make());
}

function* largeCases(cwd) {
  const large = once(() => writeLarge(cwd));
  const race = (ours, more) => ({
    bytes: 1024 * MiB,
    rounds: 9,
    contenders: [
      ours,
      peer(['cksum', 'large'], large().cksum, cwd),
      peer(['rhash', '--crc32', '--simple', 'large'], large().line, cwd),
    ],
    ...more,
  });
  yield {
    name: 'cyclic crc on a cached 1 GiB file',
    setUp: () =>
      race(program('cyclic-codes', [...CRC, 'large'], large().line, cwd), {
        targets: { cksum: 0.8, rhash: 1.5 },
        notes: [peakMemory([...CRC, 'large'], cwd)],
      }),
  };
  yield {
    name: 'crcFile on a cached 1 GiB file',
    setUp: () => race(library('crcFile', 1, ['large'], large().line, cwd), { targets: { cksum: 0.8 } }),
  };
}

function* smallCases(cwd) {
  const small = once(() => writeSmall(cwd));
  const sums = () => peer(['rhash', '--crc32', '--simple', ...small().names], small().list, cwd);
  const race = (args, expected, theirs) => ({
    contenders: [program('cyclic-codes', [...CRC, ...args], expected, cwd), theirs],
    targets: { rhash: 0.4 },
    notes: [peakMemory([...CRC, ...args], cwd)],
  });
  const files = `${SMALL_FILES.toLocaleString('en')} files of 1 KiB`;
  yield { name: `cyclic crc on ${files}`, setUp: () => race(small().names, small().list, sums()) };
  yield {
    name: `cyclic crc -r on ${files}`,
    setUp() {
      // It lists a folder in the file system's order, so only one line is looked for.
      const theirs = peer(['rhash', '--crc32', '--simple', '-r', 'small'], small().list.split('\n')[0], cwd);
      return race(['-r', 'small'], small().list, theirs);
    },
  };
  yield {
    name: `cyclic crc --check on ${files}`,
    setUp() {
      const verdicts = small().names.map((name) => `${name}: ok\n`);
      return race(['-c', 'list'], verdicts.join(''), peer(['rhash', '--crc32', '-c', 'list'], 'everything ok', cwd));
    },
  };
  const inProgram = (sum, inFlight) => [library(sum, inFlight, small().names, small().list, cwd), sums()];
  yield {
    name: `crcFileSync on ${files}`,
    setUp: () => ({ contenders: inProgram('crcFileSync', 1), targets: { rhash: 0.4 } }),
  };
  yield { name: `crcFile on ${files}, 32 at a time`, setUp: () => ({ contenders: inProgram('crcFile', 32) }) };
}

export default function* () {
  const folder = scratchFolder();
  try {
    yield* largeCases(folder);
    yield* smallCases(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  closeSync,
  ftruncateSync,
  openSync,
  readFileSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import zlib from 'node:zlib';
import { createCrc } from 'cyclic-codes/crc';
import { crcFile, crcFileSync } from 'cyclic-codes/node';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { FileTail, RANGE_UNIT } from '../../../build/lib/node/crc/file-tail.js';
import { CHUNK } from '../../../build/lib/node/files/read.js';
import { root, scratchFolder } from '../../support/cli.js';
import { randomBytes } from '../../support/random.js';
import { intercept } from '../faults.js';

const crc = createCrc('CRC-32');

function fileOf(data) {
  const path = join(scratchFolder(), 'data');
  writeFileSync(path, data);
  return path;
}

test.each([0, 5, 2 ** 21 - 1, 2 ** 21, 3 * 2 ** 21 + 5])(
  'a file of %i bytes is summed by path or URL',
  async (length) => {
    const data = randomBytes(length);
    let seen = 0;
    expect(await crcFile(fileOf(data), crc, { onProgress: (bytes) => (seen = bytes) })).toBe(zlib.crc32(data));
    expect(await crcFile(pathToFileURL(fileOf(data)), crc)).toBe(zlib.crc32(data));
    expect(seen).toBe(length);
    expect(crcFileSync(fileOf(data), crc)).toBe(zlib.crc32(data));
  },
);

test('crcFile makes no call that could block, however many small files it sums', async () => {
  const paths = Array.from({ length: 50 }, () => fileOf('123456789'));
  const blocking = [];
  const restore = intercept(
    (name) => blocking.push(name),
    ['openSync', 'readSync', 'statSync', 'lstatSync', 'fstatSync'],
  );
  onTestFinished(restore);
  for (const path of paths) expect(await crcFile(path, crc)).toBe(0xcbf43926);
  expect(blocking).toEqual([]);
});

test('crcFileSync takes the paths and gives the errors that crcFile does', () => {
  const path = fileOf('123456789');
  expect([pathToFileURL(path), Buffer.from(path)].map((each) => crcFileSync(each, crc))).toEqual([
    0xcbf43926, 0xcbf43926,
  ]);
  expect(crcFileSync(path, createCrc('CRC-64/NVME'))).toBe(0xae8b14860a799888n);
  expect(() => crcFileSync(`${path}.none`, crc)).toThrow('ENOENT');
  expect(() => crcFileSync(scratchFolder(), crc)).toThrow('EISDIR');
  expect(() => crcFileSync(3, crc)).toThrow(TypeError);
});

test('nothing is called back before the caller has its promise, and an early abort counts', async () => {
  const [seen, controller] = [[], new AbortController()];
  const summed = crcFile(fileOf('123456789'), crc, { onProgress: (bytes) => seen.push(bytes) });
  expect([[...seen], await summed, seen]).toEqual([[], 0xcbf43926, [9]]);
  const aborted = crcFile(fileOf('text'), crc, { signal: controller.signal });
  controller.abort();
  await expect(aborted).rejects.toThrow(/abort/);
});

test('it can be aborted', async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(crcFile(fileOf(new Uint8Array(2 ** 22)), crc, options)).rejects.toThrow(/abort/);
});

test('what cannot be read rejects', async () => {
  await expect(crcFile(join(scratchFolder(), 'none'), crc)).rejects.toMatchObject({ code: 'ENOENT' });
  await expect(crcFile(scratchFolder(), crc)).rejects.toMatchObject({ code: 'EISDIR' });
  await expect(crcFile(3, crc)).rejects.toThrow(TypeError);
  await expect(crcFile(fileOf(''), 'CRC-32')).rejects.toThrow(/a Crc from createCrc/);
});

test('a path may be bytes', async () => {
  expect(await crcFile(new TextEncoder().encode(fileOf('123456789')), crc)).toBe(0xcbf43926);
});

test('wrong options are refused', async () => {
  await expect(crcFile(fileOf(''), crc, { progress() {} })).rejects.toThrow(/only signal, onProgress/);
  await expect(crcFile(fileOf(''), crc, { onProgress: 1 })).rejects.toThrow(/a function/);
  await expect(crcFile(fileOf(''), crc, { signal: 1 })).rejects.toThrow(/an AbortSignal/);
});

test.runIf(process.platform === 'linux')('a file is read to its end, whatever size it claims', async () => {
  const expected = zlib.crc32(readFileSync('/proc/version'));
  expect([await crcFile('/proc/version', crc), crcFileSync('/proc/version', crc)]).toEqual([expected, expected]);
});

test('a named pipe may be fed by the same thread', async () => {
  const [pipe, data] = [join(scratchFolder(), 'pipe'), randomBytes(300_000)];
  execFileSync('mkfifo', [pipe]);
  const [value] = await Promise.all([crcFile(pipe, crc), writeFile(pipe, data)]);
  expect(value).toBe(zlib.crc32(data));
});

describe('a file that is large enough for threads', () => {
  const SIZE = 2 ** 28 + 12_345;

  /** Mostly holes, which take no room, with other bytes every few MiB. Gives the path and zlib's CRC. */
  function largeFile() {
    const path = fileOf('');
    const file = openSync(path, 'r+');
    const piece = Buffer.alloc(3_000_000);
    let expected = 0;
    for (let at = 0; at < SIZE; at += piece.length) {
      piece.set(randomBytes(8));
      writeSync(file, piece, 0, 8, at);
      expected = zlib.crc32(piece.subarray(0, SIZE - at), expected);
    }
    ftruncateSync(file, SIZE);
    closeSync(file);
    return { path, expected };
  }

  test('it has the same CRC, and progress rises to its size', async () => {
    const { path, expected } = largeFile();
    const seen = [];
    expect(await crcFile(path, crc, { onProgress: (bytes) => seen.push(bytes) })).toBe(expected);
    expect([seen.at(-1), seen]).toEqual([SIZE, seen.toSorted((a, b) => a - b)]);
  });

  test.runIf(availableParallelism() > 1).each(['CRC-32', 'CRC-64/NVME', { width: 13, poly: 0x1cf7, init: 5 }])(
    'with %j, the ranges that threads sum join any start of the file',
    async (model) => {
      const [{ path }, other] = [largeFile(), createCrc(model)];
      const file = await open(path);
      const tail = new FileTail(other, file.fd, SIZE);
      onTestFinished(() => tail.stop().then(() => file.close()));
      await tail.start();
      await vi.waitUntil(() => tail.covers(RANGE_UNIT), { timeout: 25_000 });

      const bytes = await file.readFile();
      const expected = other.compute(bytes);
      for (const position of [RANGE_UNIT, 7 * RANGE_UNIT, 2 ** 28]) {
        expect(tail.join(other.compute(bytes.subarray(0, position)), position)).toBe(expected);
      }
      expect([tail.covers(RANGE_UNIT + 1), tail.progress(RANGE_UNIT)]).toEqual([false, SIZE]);
    },
  );

  function overwriteEnd(path) {
    const file = openSync(path, 'r+');
    writeSync(file, 'changed', SIZE - 10);
    closeSync(file);
  }

  test.runIf(availableParallelism() > 1).each([
    ['shrinks', (path) => truncateSync(path, SIZE - 1)],
    ['grows', (path) => appendFileSync(path, 'more')],
    ['is overwritten', overwriteEnd],
  ])('if it %s where only a thread has been, the CRC is that of the new contents', async (_, change) => {
    const { path } = largeFile();
    let [chunks, changed] = [0, false];
    function onProgress(bytes) {
      if (changed) return;
      changed = bytes > ++chunks * CHUNK;
      if (changed) change(path);
      // Lets the thread get ahead.
      else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    }
    const value = await crcFile(path, crc, { onProgress });
    expect([changed, value]).toEqual([true, zlib.crc32(readFileSync(path))]);
  });

  /** Runs a program in which `sum(options)` sums the file. It must end by itself. */
  const inProcess = (flags, path, code) => {
    const source = `import { createCrc } from 'cyclic-codes/crc'; import { crcFile } from 'cyclic-codes/node';
      const sum = (options) => crcFile(process.argv[1], createCrc('CRC-32'), options); ${code}`;
    const args = [...flags, '--no-warnings', '--input-type=module', '-e', source, path];
    return execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' }).trim();
  };

  test('it is summed where threads are forbidden', () => {
    const { path, expected } = largeFile();
    const permission = ['--permission', '--experimental-permission'].find((flag) =>
      process.allowedNodeEnvironmentFlags.has(flag),
    );
    expect(inProcess([permission, '--allow-fs-read=*'], path, 'console.log(String(await sum()))')).toBe(`${expected}`);
  });

  test('an abort leaves no thread to keep the process alive', () => {
    const code = `const controller = new AbortController();
      const onProgress = (bytes) => bytes > 2 ** 26 && controller.abort();
      await sum({ signal: controller.signal, onProgress }).catch((error) => console.log(error.name));`;
    expect(inProcess([], largeFile().path, code)).toBe('AbortError');
  });
});

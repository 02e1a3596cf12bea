// Large files in a page of Chromium: each job on a file of 256 MiB on disk, and the longest time that it froze the page.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import zlib from 'node:zlib';
import { createCodec, createShardCodec, reedSolomon } from 'cyclic-codes';
import { launchOptions } from '../../test/support/chromium.js';
import { MiB, sampleBytes } from '../data.js';
import { root, scratchFolder } from './process.js';

const BYTES = 256 * MiB;
const CODE = { n: 255, k: 223 };
const SHAPE = { dataShards: 10, parityShards: 4 };
const FREEZE_LIMIT_MS = 100;

/** Runs in the page, and so sees nothing of this file. With `isChecked` it also sums what the job gives. */
async function runInPage({ job, isChecked, code, shape }) {
  const { lib } = globalThis;
  const files = [...document.querySelector('input').files];
  const [file] = files;
  const codec = lib.createCodec(lib.reedSolomon(code));
  let crc = 0;
  const sum = (chunk) => {
    crc = lib.crc32(chunk, crc);
  };
  const sink = (isSummed = true) => new WritableStream(isChecked && isSummed ? { write: sum } : {});
  const JOBS = {
    read: () => file.stream().pipeTo(sink()),
    encodeStream: () => file.stream().pipeThrough(lib.encodeStream(codec)).pipeTo(sink()),
    decodeStream: () => file.stream().pipeThrough(lib.decodeStream(codec)).pipeTo(sink()),
    // An older build has only the streams.
    encodeBlob: () => (lib.encodeBlob ? lib.encodeBlob(file, codec).pipeTo(sink()) : JOBS.encodeStream()),
    decodeBlob: () => (lib.decodeBlob ? lib.decodeBlob(file, codec).pipeTo(sink()) : JOBS.decodeStream()),
    splitBlob: () =>
      lib.splitBlob(
        file,
        lib.createShardCodec(shape),
        Array.from({ length: 14 }, (_, i) => sink(i === 13)),
      ),
    joinBlobs: () => lib.joinBlobs(files).pipeTo(sink()),
    async createPar2() {
      const set = await lib.createPar2(files);
      if (isChecked) await set.at(-1).stream().pipeTo(sink());
    },
  };

  let [last, freeze] = [performance.now(), 0];
  const tick = () => {
    freeze = Math.max(freeze, performance.now() - last);
    last = performance.now();
  };
  const [timer, start] = [setInterval(tick, 4), last];
  await JOBS[job]();
  tick();
  clearInterval(timer);
  return { ms: last - start, freeze, crc };
}

export default async function* () {
  const folder = scratchFolder();
  let browser;
  let data;
  const save = (name, bytes) => {
    writeFileSync(join(folder, name), bytes, { flush: true });
    return join(folder, name);
  };
  const dataFile = () => {
    data ??= { bytes: sampleBytes(BYTES) };
    data.path ??= save('data', data.bytes);
    return data;
  };

  /** A contender with a page of its own. Its first run is checked, and not timed. */
  function inPage(job, paths, expected, notes, name = job) {
    const line = notes.push('') - 1;
    let page;
    let longest = 0;
    const run = (isChecked) => page.evaluate(runInPage, { job, isChecked, code: CODE, shape: SHAPE });
    async function open() {
      browser ??= await (await import('playwright-core')).chromium.launch(launchOptions());
      page = await browser.newPage();
      await page.setContent('<input type="file" multiple>');
      await page.setInputFiles('input', paths);
      await page.evaluate(
        async (source) => {
          globalThis.lib = await import(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
        },
        readFileSync(join(root, 'dist/cyclic-codes.min.js'), 'utf8'),
      );
      if ((await run(true)).crc !== (await expected)) throw new Error(`${job} gave a wrong result`);
    }
    async function time() {
      if (!page) await open();
      const { ms, freeze } = await run(false);
      longest = Math.max(longest, freeze);
      notes[line] = `${name}: longest freeze ${Math.round(longest)} ms, limit ${FREEZE_LIMIT_MS} ms`;
      return ms;
    }
    return { name, time };
  }

  /** `make` gives the contenders. */
  const race = (name, targets, make, rounds = 5) => ({
    name: `In Chromium, 256 MiB: ${name}`,
    async setUp() {
      for (const context of browser?.contexts() ?? []) await context.close();
      const notes = [];
      return {
        bytes: BYTES,
        rounds,
        targets,
        notes,
        contenders: await make(dataFile(), (...args) => inPage(...args.slice(0, 3), notes, args[3])),
      };
    },
  });
  const codec = createCodec(reedSolomon(CODE));
  const reading = ({ path, bytes }, contender) =>
    contender('read', [path], zlib.crc32(bytes), "reading the file's stream");

  async function shardsOf(bytes) {
    const { splitBlob } = await import('cyclic-codes/bulk');
    const parts = Array.from({ length: 14 }, () => []);
    await splitBlob(
      new Blob([bytes]),
      createShardCodec(SHAPE),
      parts.map((chunks) => new WritableStream({ write: (chunk) => void chunks.push(chunk) })),
    );
    return parts.map((chunks) => Buffer.concat(chunks));
  }

  try {
    launchOptions();
  } catch (error) {
    yield { name: 'In Chromium, 256 MiB', contenders: [{ name: 'Chromium', skip: error.message }] };
    return rmSync(folder, { recursive: true });
  }
  try {
    yield race('encodeBlob, RS(255,223)', { 'the release': 1.4 }, ({ path, bytes }, contender) => {
      const expected = zlib.crc32(codec.encode(bytes));
      return ['encodeBlob', 'encodeStream'].map((job) => contender(job, [path], expected));
    });
    yield race(
      'decodeBlob, 16 errors a block',
      { 'the release': 1.4 },
      ({ bytes }, contender) => {
        const stream = codec.encode(bytes);
        for (let block = 0; block + 255 <= stream.length; block += 255) {
          for (let i = 0; i < 16; i++) stream[block + 15 * i + (block % 14)] ^= 1 + ((block + i) % 255);
        }
        const path = save('damaged', stream);
        return ['decodeBlob', 'decodeStream'].map((job) => contender(job, [path], zlib.crc32(bytes)));
      },
      3,
    );
    yield race('splitBlob, 10+4', { "reading the file's stream": 0.5 }, async (file, contender) => [
      contender('splitBlob', [file.path], zlib.crc32((await shardsOf(file.bytes))[13])),
      reading(file, contender),
    ]);
    yield race('joinBlobs, 10+4 with 4 lost', { "reading the file's stream": 0.5 }, async (file, contender) => {
      const paths = (await shardsOf(file.bytes)).slice(4).map((shard, i) => save(`${i}.shard`, shard));
      return [contender('joinBlobs', paths, zlib.crc32(file.bytes)), reading(file, contender)];
    });
    yield race(
      'createPar2',
      { 'the release': 4 },
      async ({ path, bytes }, contender) => {
        const { createPar2 } = await import('cyclic-codes/par2');
        const last = (await createPar2([new File([bytes], 'data')])).at(-1);
        return [contender('createPar2', [path], zlib.crc32(Buffer.from(await last.arrayBuffer())))];
      },
      3,
    );
  } finally {
    await browser?.close();
    rmSync(folder, { recursive: true });
  }
}

// A file past the reach of a 32-bit signed offset, and of one ArrayBuffer.
import { closeSync, ftruncateSync, mkdtempSync, openSync, readFileSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { createCodec, reedSolomon } from 'cyclic-codes';
import { expect, onTestFinished, test } from 'vitest';
import { useBrowsers } from './engines.js';
import { bundled, serve } from './site.js';

const SIZE = 2 ** 31 + 2 ** 25 + 12_345;
/** Half of the file. */
const MEMORY_LIMIT = 2 ** 30;
const CODE = { n: 255, k: 239 };

const { openPage } = useBrowsers();

/** Makes a sparse file, in which every few megabytes state their place. Gives the length and CRC of its encoding. */
function makeFile(path) {
  const file = openSync(path, 'w+');
  ftruncateSync(file, SIZE);
  for (let at = SIZE - 20; at >= 0; at -= 3_000_017) writeSync(file, `at ${at}`, at);

  const codec = createCodec(reedSolomon(CODE));
  const piece = new Uint8Array(codec.chunkLength * 4096);
  let sum = 0;
  for (let at = 0; at < SIZE; at += piece.length)
    sum = crc32(codec.encode(piece.subarray(0, readSync(file, piece, 0, piece.length, at))), sum);
  closeSync(file);
  return { length: codec.encodedLength(SIZE), sum };
}

/** The most memory that each of the browser's processes has had, added up. */
async function peakMemory(session) {
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const peakOf = ({ id }) => 1024 * readFileSync(`/proc/${id}/status`, 'utf8').match(/^VmHWM:\s*(\d+) kB/m)[1];
  return processInfo.reduce((sum, each) => sum + peakOf(each), 0);
}

test.runIf(process.platform === 'linux')(
  'Chromium encodes over 2 GiB in flat memory',
  { timeout: 600_000 },
  async () => {
    const folder = mkdtempSync(join(tmpdir(), 'cyclic-large-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, 'large.bin');
    const expected = makeFile(path);

    const script = await bundled(
      "import * as library from '../package/consumer/library.js'; globalThis.library = library;",
    );
    const body = '<input type="file"><script type="module" src="/page.js"></script>';
    const site = await serve({ body, scripts: { '/page.js': script } });
    onTestFinished(site.close);
    const page = await openPage('Chromium');
    await page.goto(site.url);
    await page.setInputFiles('input', path);
    const session = await page.context().browser().newBrowserCDPSession();

    const before = await peakMemory(session);
    const found = await page.evaluate(async (code) => {
      const { createCodec, createCrc, encodeBlob, reedSolomon } = globalThis.library;
      const [file] = document.querySelector('input').files;
      const encoded = encodeBlob(file, createCodec(reedSolomon(code)), { threads: 2 });
      let length;
      const sum = await createCrc('CRC-32').computeStream(encoded, { onProgress: (bytes) => (length = bytes) });
      return { length, sum };
    }, CODE);

    expect(found).toEqual(expected);
    expect((await peakMemory(session)) - before).toBeLessThan(MEMORY_LIMIT);
  },
);

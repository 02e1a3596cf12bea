// Runs the examples of docs/browser.md as they stand there, each after the block that all of them use.
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { createCodec, createCrc, reedSolomon } from 'cyclic-codes';
import { createPar2 } from 'cyclic-codes/par2';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { split } from '../bulk/blobs.js';
import { bytesOf } from '../package/consumer/bulk-probe.js';
import { ENGINES, useBrowsers } from './engines.js';
import { bundled, serve } from './site.js';

const manual = readFileSync(new URL('../../docs/browser.md', import.meta.url), 'utf8');
const blocks = [...manual.matchAll(/^#+ ([^\n]*)\n(?:(?!^#).)*?^```javascript\n(.*?)^```$/gms)];
const { 'Progress and cancel': setup, ...examples } = Object.fromEntries(
  blocks.map(([, title, code]) => [title, code]),
);
const [, policy] = manual.match(/^Content-Security-Policy: (.*)$/m);

/** Enough for workers by default. */
const data = bytesOf(2 ** 23 + 12_345);
const file = new File([data], 'data.bin');
const codec = createCodec(reedSolomon({ n: 255, k: 223 }), { interleave: 16 });
const encoded = codec.encode(createCrc('CRC-64/NVME').append(data));

const shards = await split(data, { dataShards: 4, parityShards: 2 });
const setSums = {};
for (const part of await createPar2([file], { redundancy: 10 }))
  setSums[part.name] = crc32(await buffer(part.stream()));

const INPUTS = {
  '/data': data,
  '/scratched': encoded.slice().fill(0, 5000, 5200),
  '/ruined': encoded.slice().fill(7, 6_000_000, 6_003_001),
};

/** The server's shards, by path. A request for one that is `null` is broken off. */
let stored;
beforeEach(() => {
  stored = {};
});

async function store(request, response, { pathname, searchParams }) {
  const files = stored;
  if (files[pathname] === null) return void response.destroy();
  if (request.method !== 'PUT') {
    const bytes = INPUTS[pathname] ?? files[pathname];
    return void response.writeHead(bytes ? 200 : 404).end(bytes ?? 'Not found');
  }
  const before = files[pathname] ?? Buffer.alloc(0);
  const body = await buffer(request).catch(() => undefined);
  if (!body || Number(searchParams.get('offset')) !== before.length) return void response.writeHead(409).end();
  files[pathname] = Buffer.concat([before, body]);
  response.writeHead(204).end();
}

const scriptOf = (title) => `/${title.replaceAll(' ', '-')}.js`;
const scripts = { '/reader.js': await bundled("import './page/reader.js';") };
for (const [title, code] of Object.entries(examples)) scripts[scriptOf(title)] = await bundled(setup + code);
const body = `<input type="file"><progress></progress><button id="cancel">Cancel</button>
  <script type="module" src="/reader.js"></script>`;
const site = await serve({ body, scripts, otherwise: store });
afterAll(site.close);
const { resultOf } = useBrowsers();

/** The file that each example is given, and what it must save or print. */
const CASES = {
  'Large files in a browser': { input: '/data', saved: { saved: crc32(encoded) } },
  Decode: { input: '/scratched', saved: { saved: crc32(data) } },
  'Checksum a file': { input: '/data', printed: [crc32(data).toString(16)] },
  'Upload shards': { input: '/data', uploaded: shards.map((shard) => crc32(shard)) },
  'Join shards': {
    input: '/data',
    onServer: { '/shards/0': null, ...Object.fromEntries([1, 3, 4, 5].map((i) => [`/shards/${i}`, shards[i]])) },
    saved: { saved: crc32(data) },
  },
  'Make a recovery set': { input: '/data', saved: setSums },
};

test('every example has a case', () => {
  expect(Object.keys(examples)).toEqual(Object.keys(CASES));
  expect(blocks).toHaveLength(manual.match(/^```javascript$/gm).length);
});

describe.each(ENGINES)('in %s', (engine) => {
  async function run(title, changes) {
    const { input, onServer, cancels = false } = { ...CASES[title], ...changes };
    Object.assign(stored, onServer);
    return resultOf(engine, `${site.url}?${new URLSearchParams({ policy })}`, {
      script: scriptOf(title),
      input,
      cancels,
    });
  }

  describe.each(Object.keys(CASES))('%s', (title) => {
    const { saved = {}, printed = [], uploaded } = CASES[title];

    test('does its job, and fills the bar', async () => {
      expect(await run(title)).toEqual({ error: null, progress: 1, saved, printed });
      if (uploaded) expect(shards.map((_, i) => crc32(stored[`/shards/${i}`]))).toEqual(uploaded);
    });

    test('can be cancelled, and then saves nothing', async () => {
      expect(await run(title, { cancels: true })).toEqual({
        error: 'AbortError',
        progress: expect.any(Number),
        saved: {},
        printed: [],
      });
    });
  });

  test('damage past repair saves nothing', async () => {
    const { error, saved } = await run('Decode', { input: '/ruined' });
    expect({ error, saved }).toEqual({ error: 'UncorrectableError', saved: {} });
  });

  test('an upload that is broken off fails the job', async () => {
    expect((await run('Upload shards', { onServer: { '/shards/2': null } })).error).toBe('TypeError');
  });
});

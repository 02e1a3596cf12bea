import { crc32, createCrc, forgeCrc, UncorrectableError } from 'cyclic-codes';
import { repairPar2, verifyPar2 } from 'cyclic-codes/par2';
import { describe, expect, test } from 'vitest';
import { randomBytes, randomSource, seeded } from '../support/random.js';
import { bytesOf, contentsOf, edited, expectRepair, filesOf, join, protect, renaming, spoiled } from './sets.js';

const data = Buffer.from(randomBytes(10_050));
const NO_RECOVERY = { sliceSize: 1000, recoverySlices: 0 };

/** The files, with a count of the bytes that are read from them. */
function metered(contents) {
  const meter = { bytes: 0 };
  const files = filesOf(contents).map((file) => ({
    name: file.name,
    size: file.size,
    slice(start, end) {
      meter.bytes += end - start;
      return file.slice(start, end);
    },
  }));
  return [files, meter];
}

test('the report names each lost slice, and a repair returns only what it rebuilt', async () => {
  const contents = { b: data, a: 'sound', c: 'gone' };
  const set = await protect(contents, { sliceSize: 1000, recoverySlices: 4 });
  const files = [...filesOf({ a: 'sound', b: spoiled(data, 2500, 10_049) }), ...set];
  const expected = {
    status: 'repairable',
    files: [
      { name: 'a', status: 'intact', slices: 1, lostSlices: [] },
      { name: 'b', status: 'damaged', slices: 11, lostSlices: [2, 10], reason: '2 of 11 slices lost' },
      { name: 'c', status: 'missing', slices: 1, lostSlices: [0], reason: '1 of 1 slice lost' },
    ],
    missingSlices: 3,
    recoverySlices: 4,
    neededSlices: 0,
    damagedVolumes: [],
    foreignVolumes: [],
  };
  expect(await verifyPar2(files)).toEqual(expected);
  const repair = await repairPar2(files.toReversed());
  expect(repair.report).toEqual(expected);
  expect(await contentsOf(repair.files)).toEqual({ b: data, c: Buffer.from('gone') });
  expect((await repairPar2([...set, ...filesOf(contents)])).files).toEqual([]);
});

test('too much damage says how many more recovery slices it takes', async () => {
  const set = await protect({ data }, { sliceSize: 1000, recoverySlices: 2 });
  const error = await repairPar2([...set, ...filesOf({ data: data.subarray(0, 6000) })]).catch((reason) => reason);
  expect(error).toBeInstanceOf(UncorrectableError);
  expect(error.message).toBe('5 slices lost and 2 recovery slices at hand: repair takes 3 more');
  expect(error.report).toMatchObject({ status: 'unrepairable', neededSlices: 3 });
  expect(error.report.files[0].reason).toBe('4050 bytes too short; 5 of 11 slices lost');
});

describe('with no recovery slice', () => {
  test.each([
    ['its end', data, join(data, 'junk'), '4 bytes added to its end'],
    ['its start', data, join('junk!', data), '5 bytes added to its start'],
    ['both ends', data, join('junk', data, 'junk'), '8 bytes too long'],
    ['the end of a short file', 'short', 'short\n', '1 byte added to its end'],
    ['the start of a short file', 'short', '\nshort', '1 byte added to its start'],
    ['both ends of a short file', 'short', '(short)', '2 bytes too long'],
    ['an empty file', '', 'junk', '4 bytes added to its end'],
  ])('bytes added to %s are taken off', async (_, original, damaged, reason) => {
    const report = await expectRepair(
      await protect({ data: original }, NO_RECOVERY),
      { data: damaged },
      { data: original },
    );
    expect(report.files[0]).toMatchObject({ status: 'damaged', lostSlices: [], reason });
  });

  test('one good copy serves all equal slices', async () => {
    const alike = join(...Array(20).fill(data.subarray(0, 1000)));
    await expectRepair(await protect({ alike }, NO_RECOVERY), { alike: spoiled(alike, 7777) }, { alike });
    await expectRepair(await protect({ one: data, two: data }, NO_RECOVERY), { one: data }, { two: data });
  });

  test('slices of zeros need no copy', async () => {
    const sparse = join(new Uint8Array(5000), data.subarray(0, 1000), new Uint8Array(2500));
    await expectRepair(await protect({ sparse }, NO_RECOVERY), { sparse: data.subarray(0, 1000) }, { sparse });
  });

  test('slices are found among runs of one byte that have moved', async () => {
    const runs = Buffer.alloc(9000, 0xff).fill(data, 1200, 1700).fill(data.subarray(500), 5400, 5800);
    const set = await protect({ runs }, NO_RECOVERY);
    for (const moved of [runs.subarray(5), join('12345', runs)]) await expectRepair(set, { runs: moved }, { runs });
  });

  test('an empty file is intact if it is there, and is made again if not', async () => {
    for (const contents of [{ data, empty: '' }, { empty: '' }]) {
      const set = await protect(contents, NO_RECOVERY);
      expect((await verifyPar2([...set, ...filesOf(contents)])).status).toBe('intact');
      await expectRepair(set, { data }, contents);
    }
  });

  test('files that were swapped, split or joined are put right', async () => {
    const contents = { one: data, two: Buffer.from(randomBytes(3001, 2)) };
    const set = await protect(contents, NO_RECOVERY);
    await expectRepair(set, { one: contents.two, two: data }, contents);
    await expectRepair(set, { archive: join('header', data, 'header', contents.two, 'end') }, contents);
    const report = await expectRepair(
      set,
      { two: contents.two, a: data.subarray(0, 4000), b: data.subarray(4000) },
      contents,
    );
    expect(report.files[0].reason).toBe('found in a, b');
  });

  test.each([
    ['renamed, with bytes added to its end', { other: 'short\n' }],
    ['renamed, with bytes added to both ends', { other: '(short)' }],
    ['added to the end of another, and then more', { data: join(data, 'short', 'junk') }],
    ["under another's name, with bytes added", { data: 'short\n', other: data }],
  ])('a file shorter than a slice is found when it is %s', async (_, left) => {
    const contents = { data, note: 'short' };
    await expectRepair(await protect(contents, NO_RECOVERY), { data, ...left }, contents);
  });

  test('short files are found in an archive, and any number of them when renamed and added to', async () => {
    const pairs = Array.from({ length: 300 }, (_, i) => [`file${i}`, randomBytes(100 + i, i)]);
    const few = Object.fromEntries(pairs.slice(0, 30));
    await expectRepair(await protect(few, NO_RECOVERY), { archive: join(...pairs.slice(0, 31).flat()) }, few);

    const all = { ...Object.fromEntries(pairs), wide: randomBytes(300_000) };
    const left = Object.fromEntries(Object.entries(all).map(([name, bytes]) => [`${name}.old`, join(bytes, 'junk')]));
    const set = await protect(all, { sliceSize: 2 ** 19, recoverySlices: 0 });
    expect((await verifyPar2([...set, ...filesOf(left)])).missingSlices).toBe(0);
  });

  test('a thousand renamed files are matched without a search', async () => {
    const pairs = Array.from({ length: 1000 }, (_, i) => [i, randomBytes(200, i)]);
    const named = (prefix) => Object.fromEntries(pairs.map(([i, bytes]) => [prefix + i, bytes]));
    const [files, meter] = metered(named('renamed'));
    const report = await verifyPar2([
      ...(await protect(named('file'), { sliceSize: 64, recoverySlices: 0 })),
      ...files,
    ]);
    expect(report).toMatchObject({ status: 'repairable', missingSlices: 0 });
    expect(report.files[0].reason).toBe('found in renamed0');
    // One look for a packet, one at the start, and one for the whole MD5.
    expect(meter.bytes).toBe((8 + 200 + 200) * 1000);
  });
});

test('a file that is both renamed and damaged gives its slices', async () => {
  const set = await protect({ data }, { sliceSize: 1000, recoverySlices: 2 });
  const other = join(spoiled(data.subarray(0, 4500), 3), 'inserted', data.subarray(4500), 'junk');
  const { files } = await expectRepair(set, { other }, { data });
  expect(files[0]).toMatchObject({
    status: 'missing',
    lostSlices: [0, 4],
    reason: '2 of 11 slices lost; slices found in other',
  });
});

test('damage that keeps the CRC is found by the MD5', async () => {
  const set = await protect({ data }, { sliceSize: 1000, recoverySlices: 1 });
  const slice = data.subarray(3000, 4000);
  const forged = forgeCrc(createCrc('CRC-32'), spoiled(slice, 9), crc32(slice), { offset: 500 });
  const report = await expectRepair(set, { data: join(data.subarray(0, 3000), forged, data.subarray(4000)) }, { data });
  expect(report.files[0].lostSlices).toEqual([3]);
});

test.each([0, 0x55])('a long run of byte %i whose CRC is that of a slice is passed in one go', async (byte) => {
  const sliceSize = 2 ** 19;
  const run = new Uint8Array(sliceSize).fill(byte);
  const twin = forgeCrc(createCrc('CRC-32'), randomBytes(sliceSize), crc32(run), { offset: 0 });
  const set = await protect({ twin }, { sliceSize, recoverySlices: 0 });
  const [files, meter] = metered({ twin: join(run, run, run, run, twin) });
  expect((await verifyPar2([...set, ...files])).missingSlices).toBe(0);
  expect(meter.bytes).toBeLessThan(6 * files[0].size);
});

test('a read error loses its slice, and the scan goes on', async () => {
  const large = Buffer.from(randomBytes(700_000));
  const set = await protect({ large }, { sliceSize: 1024, recoverySlices: 2 });
  for (const [stored, lostSlices] of [
    [large, [300]],
    [join('moved', large), [299, 300]],
  ]) {
    const blob = new Blob([stored]);
    const failing = { arrayBuffer: () => Promise.reject(new Error('I/O error')) };
    const slice = (start, end) => (start < 300 * 1024 + 512 && end > 300 * 1024 ? failing : blob.slice(start, end));
    const { report, files } = await repairPar2([...set, { name: 'large', size: blob.size, slice }]);
    expect(report.files[0]).toMatchObject({ lostSlices, reason: expect.stringContaining('part of it cannot be read') });
    expect((await bytesOf(files[0])).equals(large)).toBe(true);
  }
});

test('names match however their letters are composed', async () => {
  const [composed, decomposed] = ['NFC', 'NFD'].map((form) => 'bär/öäå'.normalize(form));
  for (const [stored, given] of [
    [composed, decomposed],
    [decomposed, composed],
  ]) {
    expect((await verifyPar2([...(await protect({ [stored]: data })), ...filesOf({ [given]: data })])).status).toBe(
      'intact',
    );
  }
  const both = { [composed]: 'one', [decomposed]: 'other' };
  expect((await verifyPar2([...(await protect(both)), ...filesOf(both).reverse()])).status).toBe('intact');
});

test('a name is read from UTF-16, or else UTF-8, or else single bytes, with either slash', async () => {
  const set = await protect({ 'sub/bär': data });
  const nameIn = async (stored, dropped) => {
    const rename = renaming('sub/bär', stored);
    const volume = await edited(set, (packet) => (dropped.includes(packet.type) ? null : rename(packet)));
    return (await verifyPar2([volume])).files[0].name;
  };
  expect(await nameIn('sub/b?r', [])).toBe('sub/bär');
  expect(await nameIn('sub/bär', ['UniFileN'])).toBe('sub/bär');
  expect(await nameIn(Buffer.from('.\\sub\\bär', 'latin1'), ['UniFileN', 'Creator'])).toBe('sub/bär');
});

test('every whole packet of damaged volumes is used, and the damage is reported', async () => {
  const set = await protect({ data }, { sliceSize: 1000, recoverySlices: 7 });
  const [index, one, two, four] = await Promise.all(set.map(bytesOf));
  const volumes = filesOf({
    [set[0].name]: new Uint8Array(index.length),
    [set[1].name]: join('odd', one),
    [set[2].name]: spoiled(two, 100),
    renamed: four,
  });
  const report = await expectRepair(volumes, { data: data.subarray(0, 5000) }, { data });
  expect(report).toMatchObject({ recoverySlices: 6, damagedVolumes: set.slice(0, 3).map(({ name }) => name) });
});

test('without its slice checksums a file is matched whole, or restored whole', async () => {
  const set = await edited(await protect({ data }, { sliceSize: 1000, recoverySlices: 11 }), ({ type }) =>
    type === 'IFSC' ? null : undefined,
  );
  expect((await expectRepair(set, { data }, { data })).status).toBe('intact');
  expect((await expectRepair(set, { other: data }, { data })).missingSlices).toBe(0);
  expect((await expectRepair(set, { data: spoiled(data, 1) }, { data })).missingSlices).toBe(11);
});

test('a set can protect another, but two sets side by side are refused', async () => {
  const inner = await protect({ data }, { name: 'inner', recoverySlices: 1 });
  const outer = await protect(await contentsOf(inner), { name: 'outer' });
  expect(await verifyPar2([...inner, ...outer])).toMatchObject({ status: 'intact', files: { length: 2 } });
  await expect(verifyPar2([...inner, ...(await protect({ other: 'text' }))])).rejects.toThrow('one recovery set');
  await expect(verifyPar2(filesOf({ data }))).rejects.toThrow('must include a .par2 file');
});

test('slices wider than a pass are found and restored', async () => {
  const sliceSize = 2 ** 20 + 4096;
  const large = Buffer.from(randomBytes(3 * sliceSize + 777));
  const set = await protect({ large }, { sliceSize, recoverySlices: 2 });
  const report = await expectRepair(set, { large: spoiled(large.subarray(3), large.length - 5) }, { large });
  expect(report.files[0].lostSlices).toEqual([0, 3]);
});

test('random edits lose only the slices that they touch', async () => {
  const { seed, numRuns } = seeded(150);
  const random = randomSource(seed);
  for (let run = 0; run < numRuns; run++) {
    const sliceSize = 16 + 4 * random(40);
    const contents = Object.fromEntries(
      ['a', 'b', 'c'].map((name) => [name, Buffer.from(randomBytes(random(2000), random(1e9)))]),
    );
    const left = { ...contents };
    const edits = 1 + random(4);
    for (let edit = 0; edit < edits; edit++) {
      const name = 'abc'[random(3)];
      const at = random(left[name].length + 1);
      left[name] = join(
        left[name].subarray(0, at),
        randomBytes(random(300), run),
        left[name].subarray(at + random(sliceSize)),
      );
    }
    await expectRepair(await protect(contents, { sliceSize, recoverySlices: 2 * edits }), left, contents);
  }
});

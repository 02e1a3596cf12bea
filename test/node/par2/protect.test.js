import { appendFileSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { protectFiles, repairFiles, verifyFiles } from 'cyclic-codes/node';
import { expect, test } from 'vitest';
import { contentsOf, protect, spoiled, withoutSettings } from '../../par2/sets.js';
import { asText, folderWith, snapshot, write } from '../../support/folders.js';
import { randomBytes } from '../../support/random.js';

const contents = { 'data/a': randomBytes(5000), 'data/sub/b': 'text', 'data/sub/empty': '' };

test('a folder is taken whole, and gives the same set as its Files do', async () => {
  const folder = folderWith(contents);
  const options = { sliceSize: 1000, recoverySlices: 2 };
  expect(await protectFiles(pathToFileURL(join(folder, 'data/')), options)).toEqual({
    files: ['data.par2', 'data.vol0+1.par2', 'data.vol1+1.par2'].map((name) => join(folder, name)),
    protectedFiles: Object.keys(contents),
    skipped: [],
    unportable: [],
    slices: 6,
    dataSize: 5004,
    setSize: expect.any(Number),
    ...options,
  });
  const set = await contentsOf(await protect(contents, { name: 'data', ...options }));
  expect(withoutSettings(snapshot(folder))).toEqual(asText({ ...contents, ...set }));
});

test('a set can lie elsewhere than its base, and a file that is named twice is taken once', async () => {
  const [base, elsewhere] = [folderWith(contents), folderWith({})];
  const output = join(elsewhere, 'set.par2');
  const { protectedFiles } = await protectFiles([join(base, 'data/a'), join(base, 'data')], { output, base });
  expect(protectedFiles).toEqual(Object.keys(contents));
  expect((await verifyFiles(output, { base })).status).toBe('intact');
  expect((await verifyFiles(output)).status).toBe('unrepairable');
});

test('a file outside the base folder is an error, also through a link', async () => {
  const [folder, outside] = [folderWith(contents), folderWith({ secret: 'text' })];
  symlinkSync(join(outside, 'secret'), join(folder, 'link'));
  for (const path of [outside, join(folder, 'link')]) {
    await expect(protectFiles([join(folder, 'data'), path])).rejects.toThrow('must lie in the base folder');
  }
  expect(snapshot(folder)).toEqual(asText(contents));
});

test('links within a folder are passed over, and listed', async () => {
  const folder = folderWith(contents);
  symlinkSync('..', join(folder, 'data/loop'));
  const result = await protectFiles(join(folder, 'data'));
  expect(result).toMatchObject({ protectedFiles: Object.keys(contents), skipped: [join(folder, 'data/loop')] });
});

test('the temporary files of a killed command are left out', async () => {
  const folder = folderWith({
    ...contents,
    'data/.cyclic-0123456789ab.tmp': '',
    'data/.cyclic-1-0123456789ab.tmp': '',
  });
  expect((await protectFiles(join(folder, 'data'))).protectedFiles).toEqual(Object.keys(contents));
});

test.runIf(process.platform === 'linux')('names that other systems forbid or confuse are listed', async () => {
  const forbidden = ['a:b', 'aux.c', 'dot./a', 'why?'];
  const folder = folderWith(
    Object.fromEntries([...forbidden, 'Data', 'data', 'console', 'a.b'].map((name) => [name, 'x'])),
  );
  const { unportable } = await protectFiles(folder, { output: join(folder, 'set') });
  expect(unportable.toSorted((a, b) => a.reason.localeCompare(b.reason))).toEqual([
    { name: 'data', reason: 'some disks take it for Data' },
    ...forbidden.map((name) => ({ name, reason: 'Windows forbids this name' })),
  ]);
});

test.each(['data.par2', 'data.PAR2', 'data.vol7+8.par2'])('no set is made where %s exists', async (name) => {
  const folder = folderWith({ ...contents, [name]: 'old' });
  await expect(protectFiles(join(folder, 'data'))).rejects.toThrow(`${name} exists, and a set is never overwritten`);
  expect(snapshot(folder)).toEqual(asText({ ...contents, [name]: 'old' }));
});

test('a set that appears meanwhile is not overwritten either', async () => {
  const folder = folderWith(contents);
  const onProgress = () => write(folder, { 'data.par2': 'new' });
  await expect(protectFiles(join(folder, 'data'), { onProgress })).rejects.toThrow('data.par2 exists');
  expect(snapshot(folder)).toEqual(asText({ ...contents, 'data.par2': 'new' }));
});

test('a file that grows while the set is made is an error', async () => {
  const folder = folderWith(contents);
  const onProgress = (_, stage) => stage === 'protecting' && appendFileSync(join(folder, 'data/a'), 'more');
  await expect(protectFiles(join(folder, 'data'), { onProgress })).rejects.toThrow('data/a changed while');
  expect(Object.keys(snapshot(folder)).sort()).toEqual(Object.keys(contents));
});

test.runIf(process.platform === 'linux')(
  'names that are not UTF-8, or have a backslash, come back as they were',
  async () => {
    const folder = folderWith({});
    const paths = ['b\xe4r', 'back\\slash'].map((name) => Buffer.from(join(folder, name), 'latin1'));
    for (const [i, path] of paths.entries()) writeFileSync(path, `file ${i}`);
    const { files } = await protectFiles(folder, { output: join(folder, 'set'), redundancy: 100 });
    expect((await verifyFiles(files[0])).status).toBe('intact');
    for (const path of paths) rmSync(path);
    await repairFiles(files[0]);
    expect(paths.map((path) => readFileSync(path, 'utf8'))).toEqual(['file 0', 'file 1']);
  },
);

test.each([
  ['one pass', 65536],
  ['several passes', 2 ** 20],
])('threads give the same results, in %s', async (_, sliceSize) => {
  const large = Buffer.from(randomBytes(9e6));
  const resources = { threads: 2, memory: 2 ** 24 };
  const folder = folderWith({ large });
  const options = { sliceSize, recoverySlices: 3 };
  const { files } = await protectFiles(join(folder, 'large'), { ...options, ...resources });
  const expected = Object.values(asText(await contentsOf(await protect({ large }, options))));
  const made = Object.values(withoutSettings(Object.fromEntries(files.map((path) => [path, readFileSync(path)]))));
  expect(made.map((text, i) => text === expected[i])).toEqual([true, true, true]);

  write(folder, { large: spoiled(large, 5, 4e6, 9e6 - 1) });
  const signal = new AbortController();
  const onProgress = (share, stage) => stage === 'restoring' && share > 0.5 && signal.abort('stop');
  await expect(repairFiles(files[0], { signal: signal.signal, onProgress, ...resources })).rejects.toBe('stop');
  expect((await repairFiles(files[0], resources)).report.missingSlices).toBe(3);
  expect(readFileSync(join(folder, 'large')).equals(large)).toBe(true);
});

test.each([
  [() => protectFiles([]), 'the number of paths must be at least 1'],
  [() => protectFiles([7]), 'paths[0] must be a string or a URL'],
  [() => protectFiles('a', { output: '' }), 'output must be a path'],
  [() => verifyFiles('a', { purge: true }), 'options may have only base, signal, onProgress'],
  [() => repairFiles('a', { purge: 1 }), 'purge must be true or false'],
  [() => verifyFiles(folderWith({})), 'is not a .par2 file'],
])('wrong arguments are refused: %#', (call, message) => expect(call()).rejects.toThrow(message));

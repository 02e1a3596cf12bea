// Disks that neither Linux nor Wine can show, mocked. test/windows has the real ones that ignore case.
import { spawnSync } from 'node:child_process';
import fs, { chmodSync, chownSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { createCodec, reedSolomon } from 'cyclic-codes';
import { protectFiles, repairFiles, verifyFiles } from 'cyclic-codes/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { contentsOf, protect, spoiled } from '../../par2/sets.js';
import { command, DEADLINE } from '../../support/cli.js';
import { asText, folderWith, snapshot, write } from '../../support/folders.js';
import { randomBytes } from '../../support/random.js';
import { INODES, patch, withInodes, withoutNativeRealpath } from '../faults.js';

const data = Buffer.from(randomBytes(3000));
const codec = createCodec(reedSolomon({ n: 255, k: 223 }));

/** Runs a script in which "$@" is the command, with the faults that `env` chooses. */
function onMockedDisk(script, cwd, env) {
  const preload = ['--import', new URL('../faults.js', import.meta.url).href];
  return spawnSync('sh', ['-c', script, 'sh', process.execPath, ...preload, command], { cwd, env, ...DEADLINE }).status;
}

async function expectRoundTrip() {
  const folder = folderWith({ 'd/a': data, 'd/b': 'text' });
  const { files } = await protectFiles(join(folder, 'd'), { sliceSize: 500, recoverySlices: 2 });
  write(folder, { 'd/a': spoiled(data, 1) });
  await repairFiles(files[0], { purge: true });
  expect(snapshot(join(folder, 'd'))).toEqual(asText({ a: data, b: 'text' }));
}

describe.each(Object.keys(INODES))('where inode numbers %s', (kind) => {
  test('the output is not taken for the log, and the input is known when it is the output', () => {
    const received = codec.encode('text').fill(0, 0, 1);
    const cwd = folderWith({ data, received, out: '' });
    const script = '"$@" encode data -o out 2>log && "$@" decode received -o ./received';
    expect(onMockedDisk(script, cwd, { INODES: kind })).toBe(0);
    const after = { data, out: codec.encode(data), log: '', received: 'text', 'received.original': received };
    expect(snapshot(cwd)).toEqual(asText(after));
  });

  test.runIf(process.platform === 'linux')('a list leaves out itself and nothing else', () => {
    const cwd = folderWith({ a: '' });
    expect(onMockedDisk('"$@" crc -r . >list', cwd, { INODES: kind })).toBe(0);
    expect(snapshot(cwd).list).toBe('00000000  ./a\n');
  });

  test('a folder is protected and repaired', () => {
    onTestFinished(withInodes(INODES[kind]));
    return expectRoundTrip();
  });
});

describe('where the system cannot give a real path', () => {
  test('-o works', () => {
    const cwd = folderWith({ data });
    expect(onMockedDisk('"$@" encode data -o out', cwd, { NO_REALPATH: 1 })).toBe(0);
    expect(snapshot(cwd)).toEqual(asText({ data, out: codec.encode(data) }));
  });

  test('a folder is protected and repaired', () => {
    onTestFinished(withoutNativeRealpath());
    return expectRoundTrip();
  });
});

describe('where composed and decomposed accents are one name, as on macOS', () => {
  const [composed, decomposed] = ['NFC', 'NFD'].map((form) => 'bär'.normalize(form));

  /** Every path then reaches the file that is listed under any spelling of its name. */
  function ignoreComposition() {
    const list = fs.readdirSync;
    const listed = (path) => {
      if (typeof path !== 'string' || basename(path).normalize() !== composed) return path;
      return join(dirname(path), list(dirname(path)).find((name) => name.normalize() === composed) ?? basename(path));
    };
    const calls = ['statSync', 'lstatSync', 'openSync', 'linkSync', 'renameSync', 'rmSync'];
    return patch(
      calls,
      (original) =>
        (...args) =>
          original(...args.map(listed)),
    );
  }

  test.each([
    ['one exists', { [composed]: data }, 'pass 2^53'],
    ['one exists, and there are no inode numbers', { [composed]: data }, 'are all 0'],
    ["one exists with the other's contents", { [composed]: 'second' }, 'pass 2^53'],
    ['neither exists', {}, 'pass 2^53'],
  ])('two files of a set both come back, if %s', async (_, left, inodes) => {
    const set = await contentsOf(
      await protect({ [composed]: data, [decomposed]: 'second' }, { sliceSize: 1000, recoverySlices: 4 }),
    );
    const folder = folderWith({ ...set, ...left });
    const restoreInodes = withInodes(INODES[inodes]);
    const restoreNames = ignoreComposition();
    try {
      await repairFiles(join(folder, 'set.par2'), { purge: true });
      const { status, files } = await verifyFiles(join(folder, 'set.par2'));
      expect([status, files.filter(({ storedAs }) => storedAs).length]).toEqual(['intact', 1]);
    } finally {
      restoreNames();
      restoreInodes();
    }
    expect(Object.values(snapshot(folder)).sort()).toEqual(
      Object.values(asText({ ...set, data, second: 'second' })).sort(),
    );
  });
});

describe.runIf(process.getuid)('for a user who is not root', () => {
  const NOBODY = 65534;

  /** A damaged folder, of which each path in `modes` gets that mode, while `work` runs without privileges. */
  async function asUser(modes, work) {
    const original = { 'd/a': data, 'd/sub/b': 'text' };
    const set = await contentsOf(await protect(original, { sliceSize: 1000, recoverySlices: 1 }));
    const folder = folderWith({
      ...set,
      'd/a': spoiled(data, 1),
      'd/sub/b': 'text and more',
      'usb/copy': data,
      'usb/shut': '',
    });
    mkdirSync(join(folder, 'usb/lost+found'));
    // The checkout may be closed to other users, so the code is loaded first.
    await Promise.allSettled([repairFiles('absent'), protectFiles('absent')]);
    const isRoot = process.getuid() === 0;
    if (isRoot)
      for (const name of ['.', ...readdirSync(folder, { recursive: true })])
        chownSync(join(folder, name), NOBODY, NOBODY);
    for (const [name, mode] of Object.entries(modes)) chmodSync(join(folder, name), mode);
    if (isRoot) process.seteuid(NOBODY);
    try {
      await work(folder);
    } finally {
      if (isRoot) process.seteuid(0);
      for (const name of Object.keys(modes)) chmodSync(join(folder, name), 0o700);
    }
    return snapshot(folder);
  }

  test('what cannot be read in a folder to search is named and passed over', async () => {
    const after = await asUser({ 'usb/lost+found': 0, 'usb/shut': 0 }, async (folder) => {
      const { report } = await repairFiles([join(folder, 'set.par2'), join(folder, 'usb')]);
      const unreadable = ['usb/lost+found', 'usb/shut'].map((name) => ({
        name: join(folder, name),
        reason: 'permission denied',
      }));
      expect(report.unreadable).toEqual(unreadable);
      await expect(protectFiles(join(folder, 'usb'))).rejects.toMatchObject({ code: 'EACCES' });
    });
    expect(after).toMatchObject(asText({ 'd/a': data, 'd/sub/b': 'text' }));
  });

  test.each([
    ['read', 0, { name: 'UncorrectableError' }],
    ['written', 0o500, { code: 'EACCES', path: 'd/sub/b' }],
  ])('a folder that cannot be %s fails only its own files', async (_, mode, error) => {
    const after = await asUser({ 'd/sub': mode }, (folder) =>
      expect(repairFiles([join(folder, 'set.par2'), join(folder, 'usb')])).rejects.toMatchObject(error),
    );
    expect(after).toMatchObject(asText({ 'd/a': data, 'd/sub/b': 'text and more' }));
  });
});

// The commands that keep a folder over years.
import { readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { protectFiles } from 'cyclic-codes/node';
import { expect, test } from 'vitest';
import { cyclic } from '../../support/cli.js';
import { edit, folderWith, rot, write } from '../../support/folders.js';
import { randomBytes } from '../../support/random.js';

async function archives(...names) {
  const contents = names.flatMap((name) => [
    [`${name}/2020/a`, randomBytes(5000)],
    [`${name}/note`, 'day 1'],
  ]);
  const cwd = folderWith(Object.fromEntries(contents));
  for (const name of names) await protectFiles(join(cwd, name), { sliceSize: 1000, recoverySlices: 3 });
  return { cwd, run: (line) => cyclic(line.split(' '), { cwd }) };
}

test('with every volume gone, verify warns, and fails only if it is strict', async () => {
  const { cwd, run } = await archives('d');
  for (const name of readdirSync(cwd).filter((name) => name.includes('.vol'))) rmSync(join(cwd, name));
  expect(run('verify d')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('d.vol1+2.par2: lost'),
    stderr: expect.stringContaining('the set has no recovery slices'),
  });
  expect(run('verify d --strict')).toMatchObject({ status: 1, stderr: expect.stringContaining('2 lost volumes') });
});

test('after a folder is renamed, verify says how to search it', async () => {
  const { cwd, run } = await archives('d');
  renameSync(join(cwd, 'd/2020'), join(cwd, 'd/old'));
  expect(run('verify d.par2').stdout).toContain('give their folder after the set: d.par2 d\n');
  expect(run('verify d.par2 d').stdout).toContain('Repair is possible');
});

test('an update lists what it takes in, and refuses rot', async () => {
  const { cwd, run } = await archives('d');
  edit(cwd, { 'd/note': 'day 2', 'd/new': 'new' });
  expect(run('protect --update d')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^d\/new: new\nd\/note: newer than the set\nProtected 3 files/),
    stderr: '',
  });
  rot(cwd, 'd/2020/a');
  expect(run('protect --update d')).toMatchObject({ status: 1, stderr: expect.stringContaining('not updated') });
});

test('--all takes every set, goes on past those that fail, and names them on standard error', async () => {
  const { cwd, run } = await archives('d', 'x/e', 'x/f');
  expect(run('verify --all --strict .')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^(.*\.par2: 2 files intact.*\n){3}$/),
    stderr: '',
  });
  rot(cwd, 'x/e/note');
  write(cwd, { 'a.par2': 'junk' });
  const { status, stdout, stderr } = run('verify --all --json .');
  expect([status, JSON.parse(stdout).map((report) => report.status)]).toEqual([
    1,
    ['unusable', 'intact', 'repairable', 'intact'],
  ]);
  expect(stderr).toMatch(/a\.par2: .*\n.*e\.par2: files are not intact/);
  expect(run('repair --all x').status).toBe(0);
  expect(run('verify --all d/2020')).toMatchObject({ status: 1, stderr: expect.stringContaining('no recovery set') });
});

test('the options that are said to shrink a set do so', () => {
  const cwd = folderWith({ data: randomBytes(100_000) });
  const [, advice] = /smaller with (.*)\.\n/.exec(cyclic(['protect', 'data'], { cwd }).stdout);
  const { setSize } = JSON.parse(cyclic(`protect data -o small --json ${advice}`.split(' '), { cwd }).stdout);
  expect(setSize).toBeLessThan(20_000);
});

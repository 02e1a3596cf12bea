import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync, symlinkSync, truncateSync, watch } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { spoiled } from '../../par2/sets.js';
import { command, cyclic, inShell } from '../../support/cli.js';
import { asText, folderWith, rot, snapshot, write } from '../../support/folders.js';
import { randomBytes } from '../../support/random.js';

const contents = { 'data/a': Buffer.from(randomBytes(10_000)), 'data/b': 'text' };

function protectedFolder(files = contents) {
  const cwd = folderWith(files);
  const run = (line) => cyclic(line.split(' '), { cwd });
  return { cwd, run, made: run('protect data -s 1000 -r 30%') };
}

const result = (status, stdout, stderr = '') => ({ status, stdout, stderr });

test('each command says what it found and did', () => {
  const { cwd, run, made } = protectedFolder();
  expect(made).toEqual(
    result(
      0,
      `Protected 2 files, in 11 slices of 1000 bytes.
Wrote data.par2, and 2 volumes with 3 recovery slices.
The set takes 7.07 KB, for 10 KB of data.
`,
    ),
  );
  for (const name of ['verify', 'repair']) {
    expect(run(`${name} data.par2`)).toEqual(result(0, '2 files intact, with 3 recovery slices at hand.\n'));
  }

  rot(cwd, 'data/a');
  write(cwd, { 'data.vol0+1.par2': 'junk' });
  rmSync(join(cwd, 'data/b'));
  const faults = `data/a: damaged: 1 of 10 slices lost
data/b: missing: 1 of 1 slice lost
data.vol0+1.par2: damaged: only its whole packets are used
`;
  expect(run('verify data.par2')).toEqual(
    result(1, `${faults}2 of 2 files not intact: 2 slices lost, 2 recovery slices at hand. Repair is possible.\n`),
  );
  expect(run('repair data.par2')).toEqual(result(0, `${faults}Repaired 2 files.\nThe damaged file is kept as a.1.\n`));
  expect(snapshot(cwd)).toMatchObject(asText(contents));
});

test.each(['2048', '0x800', '2K', '2 KiB', '2048B'])('a size may be written as %s', (size) => {
  const { stdout } = cyclic(['protect', 'data', '-s', size], { cwd: folderWith(contents) });
  expect(stdout).toContain('6 slices of 2048 bytes');
});

test('too much damage is status 1, with the number of recovery slices that it would take', () => {
  const { cwd, run } = protectedFolder();
  truncateSync(join(cwd, 'data/a'), 5000);
  const verified = run('verify data.par2');
  expect(verified.status).toBe(1);
  expect(verified.stdout).toContain('Repair is not possible without 2 more recovery slices.');
  for (const name of ['verify', 'repair']) {
    const { status, stdout } = run(`${name} --json data.par2`);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { status: 'unrepairable', missingSlices: 5, neededSlices: 2 },
    ]);
  }
  expect(run('repair data.par2').stderr).toContain('repair takes 2 more');
});

test('a second set on the command line is said not to be checked, and is a failure', () => {
  const { run } = protectedFolder();
  run('protect data/b -o other');
  expect(run('verify data.par2 other.par2').stdout).toContain('other.par2: not checked: it belongs to another set');
  for (const name of ['verify', 'repair', 'repair --json']) {
    expect(run(`${name} data.par2 ./other.par2`)).toMatchObject({
      status: 1,
      stderr: 'cyclic: ./other.par2 belongs to another set, which takes a run of its own\n',
    });
    // One that merely lies in a folder to search was not asked for.
    expect(run(`${name} data.par2 .`).status).toBe(0);
  }
});

test('names are printed without control characters', () => {
  const name = 'data/\x1b[2J\n\x9b';
  const { cwd, run } = protectedFolder({ ...contents, [name]: 'more' });
  write(cwd, { [name]: 'less' });
  expect(JSON.parse(run('verify --json data.par2').stdout).files[0].name).toBe(name);
  for (const line of ['verify data.par2', 'verify --json data.par2', 'repair data.par2']) {
    const { stdout } = run(line);
    expect(stdout).toContain('[2J\\n');
    expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
  }
});

test('the folder . gives a set beside it, and a link that is left out is named', () => {
  const cwd = folderWith(contents);
  symlinkSync('a', join(cwd, 'data/link'));
  const { status, stdout, stderr } = cyclic(['protect', '.', '--json'], { cwd: join(cwd, 'data') });
  expect([status, stderr]).toEqual([0, 'cyclic: link: left out, as it is a link or a special file\n']);
  expect(JSON.parse(stdout).protectedFiles).toEqual(Object.keys(contents));
  expect(cyclic(['verify', 'data.par2'], { cwd }).status).toBe(0);
});

test.each([
  ['protect data', 1, 'data.par2 exists, and a set is never overwritten'],
  ['protect absent', 1, 'absent: no such file or directory'],
  ['protect data -o absent/set', 1, 'absent: no such file or directory'],
  ['protect data/a -o new --base data/b', 1, 'data/b is not a folder'],
  ['protect data.par2 -o data/new', 2, 'must lie in the base folder'],
  ['protect data -o data/', 2, 'must be the name of a file'],
  ['protect data -o -', 2, '-o takes a name'],
  ['protect data -o new -s 6', 2, 'must be a multiple of 4'],
  ['protect data -o new -r much', 2, 'It must be a percentage'],
  ['protect data -o new -r 5 -c 5', 2, 'cannot be used with'],
  ['protect data -o new --memory lots', 2, 'or a size such as'],
  ['protect data -o new --slice-size 4.5', 2, 'It must be a whole number'],
  ['repair data.par2 --memory 1M', 2, 'at least 16M'],
  ['verify absent.par2', 1, 'absent.par2: no such file or directory'],
  ['verify data.par2 absent', 1, 'absent: no such file or directory'],
  ['verify data/a', 1, 'no whole copy of its main packet'],
])('%s ends with %i', (line, status, message) => {
  const { cwd, run } = protectedFolder();
  const before = snapshot(cwd);
  expect(run(line)).toEqual(result(status, '', expect.stringContaining(message)));
  expect(snapshot(cwd)).toEqual(before);
});

test('a limit on the size of files fails a job and leaves all as it was', () => {
  const { cwd } = protectedFolder();
  write(cwd, { 'data/a': spoiled(contents['data/a'], 0) });
  const before = snapshot(cwd);
  for (const line of ['repair data.par2', 'protect data -o new']) {
    const { status, stderr } = inShell(`ulimit -f 4; "$@" ${line}`, cwd);
    expect([status, stderr]).toEqual([1, expect.stringContaining('file too large')]);
    expect(snapshot(cwd)).toEqual(before);
  }
});

test('an interrupt ends the command by its signal, and leaves no temporary file', async () => {
  const cwd = folderWith({ large: '' });
  truncateSync(join(cwd, 'large'), 2 ** 33);
  const watcher = watch(cwd);
  const child = spawn(process.execPath, [command, 'protect', 'large'], { cwd });
  await once(watcher, 'change');
  watcher.close();
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(readdirSync(cwd)).toEqual(['large']);
});

// The one path by which commands write and end.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, lstatSync, mkdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, createCodec, reedSolomon } from 'cyclic-codes';
import { expect, test, vi } from 'vitest';
import { command, cyclic, inShell } from '../../support/cli.js';
import { expectSame } from '../../support/codec.js';
import { folderWith } from '../../support/one-file.js';
import { randomBytes } from '../../support/random.js';

const data = randomBytes(512 * 1200);
const usual = createCodec(reedSolomon({ n: 255, k: 223 }));
const drawing = 'circuit meggitt -c golay --svg';

/** Options for Node that run a script before the command. */
const preload = (script) => ({
  ...process.env,
  NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(script)}`,
});

test('the output may be the input, through a link too, and keeps its permissions', () => {
  const { cwd, read, list } = folderWith(data);
  symlinkSync('f', join(cwd, 'link'));
  expect(cyclic(['encode', 'f', '-o', 'link'], { cwd }).status).toBe(0);
  expectSame(read(), usual.encode(data));
  expect(cyclic(['decode', 'f', '-o', 'f'], { cwd }).status).toBe(0);
  expectSame(read(), data);
  expect([list(), lstatSync(join(cwd, 'link')).isSymbolicLink(), statSync(join(cwd, 'f')).mode & 0o777]).toEqual([
    ['f', 'link'],
    true,
    0o640,
  ]);
});

test('decoding in place with the wrong options keeps the input', () => {
  const { cwd, read, list } = folderWith(usual.encode(data));
  const { status, stderr } = cyclic(['decode', 'f', '-o', 'f', '-i', '2'], { cwd });
  expectSame(read(), usual.encode(data));
  expect([status, list(), stderr]).toEqual([1, ['f', 'f.partial'], expect.stringContaining('kept f as it was')]);
});

test('a link to nothing yet is followed, and standard output by another name is appended to', () => {
  const { cwd, read } = folderWith('precious');
  symlinkSync('new', join(cwd, 'link'));
  inShell('"$@" encode f -o link; "$@" decode new -o /dev/stdout >> f', cwd);
  expect(String(read())).toBe('preciousprecious');
});

test('a reader that stops early still hears of the damage that it got', () => {
  const { cwd } = folderWith(usual.encode(data).fill(0, 10, 110));
  const { stderr } = inShell('{ "$@" decode f; echo $? >&2; } | head -c 200', cwd);
  expect(stderr).toBe('cyclic: could not repair bytes 0 to 222\n1\n');
});

test('the output is written even if nobody reads the report', () => {
  const received = usual.encode(data).map((byte, i) => (i % 510 < 99 ? ~byte : byte));
  const { cwd, read } = folderWith(received);
  inShell('"$@" decode f -o out 2>&1 | true', cwd);
  expectSame(read('out'), usual.tryDecode(received).data);
});

test('a write that fails harms no file', () => {
  const { cwd, read, list } = folderWith(data);
  const { status, stderr } = inShell('trap "" XFSZ; ulimit -f 100; exec "$@" encode f -o f', cwd);
  expectSame(read(), data);
  expect([status, list(), stderr]).toEqual([1, ['f'], 'cyclic: f: file too large\n']);
});

test.each(['SIGINT', 'SIGTERM'])('%s harms no file', async (signal) => {
  const { cwd, read, list } = folderWith('precious');
  const child = spawn(process.execPath, [command, 'encode', '-o', 'f'], { cwd });
  child.stdin.write(data.subarray(0, 1000));
  await vi.waitFor(() => expect(list()).toHaveLength(2), { timeout: 30_000 });
  child.kill(signal);
  expect([await once(child, 'exit'), list(), String(read())]).toEqual([[null, signal], ['f'], 'precious']);
});

test('a drawing that cannot be written whole leaves the old one', () => {
  const { cwd, read, list } = folderWith('precious');
  const { status } = inShell(`trap "" XFSZ; ulimit -f 1; exec "$@" ${drawing} f`, cwd);
  expect([status, list(), String(read())]).toEqual([1, ['f'], 'precious']);
});

test.each(['encode f', 'crc --all --json f', 'models', `${drawing} -`, 'code --help'])(
  'a short last write of %s is a failure',
  (args) => {
    const { cwd } = folderWith(data.subarray(0, 4000));
    const { status, stderr } = inShell(`trap "" XFSZ; ulimit -f 1; exec "$@" ${args} > out`, cwd);
    expect([status, stderr]).toEqual([1, 'cyclic: standard output: file too large\n']);
  },
);

test('a closed pipe ends a listing with 0, and an unfinished repair with 141', () => {
  const { cwd } = folderWith(usual.encode(data).fill(1, -200, -100));
  const statusOf = (args) => inShell(`{ "$@" ${args}; echo $? >&2; } | head -c 1`, cwd).stderr;
  expect(['codes 63', 'decode f', 'decode f -o /dev/fd/3 3>&1'].map(statusOf)).toEqual(['0\n', '141\n', '141\n']);
});

test('a slow reader of a non-blocking pipe gets everything', () => {
  const { cwd, read } = folderWith(data);
  inShell(`NODE_OPTIONS=--import=data:text/javascript,process.stdout "$@" encode f | { sleep 1; cat; } > out`, cwd);
  expectSame(read('out'), usual.encode(data));
});

test.each(['/dev/fd/3 3>>f', '/dev/stderr 2>>f', 'link 3>>f', 'f 2>>f'])('-o %s adds to what is there', (output) => {
  const { cwd, read } = folderWith('log');
  symlinkSync('/dev/fd/3', join(cwd, 'link'));
  expect(inShell(`printf x | "$@" encode -o ${output}`, cwd).status).toBe(0);
  expectSame(read(), Buffer.concat([Buffer.from('log'), usual.encode('x')]));
});

test.each(['>>f', '-o /dev/fd/3 3>>f'])('an output that feeds the input is refused: %s', (output) => {
  const { cwd, read } = folderWith('precious');
  expect([inShell(`"$@" encode f ${output}`, cwd).status, String(read())]).toEqual([2, 'precious']);
});

test.runIf(process.platform === 'linux')('a pipe that Node holds for itself is neither output nor input', () => {
  const { cwd, list } = folderWith('text');
  const script = `const fs = require("node:fs");
    const linkOf = (n) => fs.existsSync("/dev/fd/" + n) ? fs.readlinkSync("/dev/fd/" + n) : "";
    console.log([3, 4, 5, 6, 7, 8, 9].filter((n) => linkOf(n).startsWith("pipe:")).join())`;
  const pipes = execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' }).trim().split(',');
  expect(pipes.length).toBeGreaterThan(1);
  for (const name of pipes.map((number) => `/dev/fd/${number}`)) {
    for (const args of [
      ['f', '-o', name],
      [name, '-o', 'out'],
    ]) {
      const { status, stderr } = cyclic(['encode', ...args], { cwd, timeout: 30_000, killSignal: 'SIGKILL' });
      expect([status, stderr]).toEqual([1, `cyclic: ${name}: no such descriptor was passed to the command\n`]);
    }
  }
  expect(list()).toEqual(['f']);
  expect(inShell('cat f | "$@" encode /dev/stdin -o /dev/fd/5 5>&1 | "$@" decode', cwd).stdout).toBe('text');
});

test.runIf(process.platform === 'linux')('a name that is not UTF-8 never sends the output to another file', () => {
  const { cwd, list } = folderWith('text');
  const inLatin1 = (script) => inShell(`name=$(printf 'b\\344r'); ${script}`, cwd);
  expect(inLatin1('"$@" encode f -o "$name"')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not UTF-8'),
  });
  expect(list()).toEqual(['f']);
  expect(inLatin1('ln -s "$name" link; "$@" encode f -o link; "$@" decode <"$name"; rm "$name"').stdout).toBe('text');
  expect(inLatin1('mkdir "$name"; cd "$name"; "$@" encode ../f -o out && "$@" decode out').stdout).toBe('text');
  expect(cyclic(['encode', 'f', '-o', '\ufffd'], { cwd }).status).toBe(0);
});

test('a spare file lies beside the target of a link, which may be on another disk', () => {
  const received = usual.encode('text').fill(0, 0, 1);
  const { cwd, read, list } = folderWith(received);
  mkdirSync(join(cwd, 'links'));
  symlinkSync('../f', join(cwd, 'links/f'));
  const statusOf = (...args) => cyclic(['decode', 'links/f', '-o', 'links/f', ...args], { cwd }).status;
  expect([statusOf('--crc'), statusOf(), list()]).toEqual([1, 0, ['f', 'f.original', 'f.partial', 'links']]);
  expectSame(read('f.original'), received);
});

test.each(['linkSync', 'renameSync'])('a signal in the midst of a commit, after %s, loses nothing', (step) => {
  const received = usual.encode('text').fill(0, 0, 1);
  const { cwd, read, list } = folderWith(received);
  const env = preload(`import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
    const step = fs.${step};
    fs.${step} = (...args) => { step(...args); process.kill(process.pid, "SIGTERM"); };
    syncBuiltinESMExports();`);
  const { status } = cyclic(['decode', 'f', '-o', 'f'], { cwd, env });
  expect([status, list(), String(read())]).toEqual([null, ['f', 'f.original'], 'text']);
  expectSame(read('f.original'), received);
});

test('a link is followed before the .. after it', () => {
  const { cwd, read } = folderWith('precious');
  mkdirSync(join(cwd, 'a/b'), { recursive: true });
  symlinkSync('a/b', join(cwd, 'link'));
  symlinkSync('link/../g', join(cwd, 'indirect'));
  for (const output of ['link/../f', 'indirect']) cyclic(['encode', 'f', '-o', output], { cwd });
  expect([String(read()), read('a/f').length, read('a/g').length]).toEqual(['precious', 40, 40]);
});

test.runIf(process.getuid?.() === 0).each([
  ['a member keeps the group', [5001], 0o660, { gid: 5001, mode: 0o660 }],
  ['anyone else gives their own group nothing new', [], 0o672, { gid: 5002, mode: 0o622 }],
])('replacing the file of another owner, %s', (_, groups, before, after) => {
  const { cwd } = folderWith('shared');
  chmodSync(cwd, 0o777);
  chownSync(join(cwd, 'f'), 5000, 5001);
  chmodSync(join(cwd, 'f'), before);
  // The checkout may be closed to other users, so the process becomes one only when it has loaded.
  const env = preload(`import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
    const { accessSync } = fs;
    fs.accessSync = (...args) => {
      process.setgroups([${groups}]); process.setgid(5002); process.setuid(5002);
      accessSync(...args);
    };
    syncBuiltinESMExports();`);
  expect(cyclic(['encode', '-o', 'f'], { cwd, env, input: 'new' })).toMatchObject({ status: 0, stderr: '' });
  const { uid, gid, mode } = statSync(join(cwd, 'f'));
  expect({ uid, gid, mode: mode & 0o777 }).toEqual({ uid: 5002, ...after });
});

test('a disk without owners, permissions or hard links fails nothing', () => {
  const received = usual.encode('text').fill(0, 0, 1);
  const { cwd, read } = folderWith(received);
  const env = preload(`import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
    const refuse = () => { throw Object.assign(new Error("refused"), { code: "EPERM" }); };
    fs.fchownSync = fs.fchmodSync = fs.linkSync = refuse;
    syncBuiltinESMExports();`);
  expect([cyclic(['decode', 'f', '-o', 'f'], { cwd, env }).status, String(read())]).toEqual([0, 'text']);
  expectSame(read('f.original'), received);
});

test('the value of an option is not an option, and every command still tells the version', () => {
  for (const text of ['-V', '--version', '-h']) {
    expect(Number.parseInt(cyclic(['crc', '--text', text]).stdout, 16)).toBe(crc32(text));
  }
  expect(cyclic(['crc', '-V'])).toEqual(cyclic(['--version']));
});

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cyclic, inShell, scratchFolder } from '../../support/cli.js';
import { folderWith } from '../../support/folders.js';
import { crcIn, FILES } from './folder.js';

describe('--check', () => {
  const check = (list, name = 'list', args = []) =>
    cyclic(['crc', ...args, '--check', name], { cwd: folderWith({ ...FILES, [name]: list }) });
  const PASSED = { status: 0, stdout: 'a.txt: OK\nmy file.bin: OK\n', stderr: '' };
  const SFV = '; made by a tool\r\n\r\na.txt CBF43926\r\nmy file.bin   8c736521 \r\n';
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  test.each([
    ['plain lines', 'cbf43926  a.txt\n8c736521  my file.bin\n'],
    ['binary marks and comments', '# sums\nCBF43926 *a.txt\r\n8C736521 *my file.bin'],
    ['tagged lines', 'CRC-16/MODBUS (a.txt) = 4b37\nCRC32 (my file.bin) = 8c736521\n'],
    [
      'JSON',
      JSON.stringify([
        { name: 'a.txt', model: 'CRC-32/ISO-HDLC', format: 'base64', crc: 'y/Q5Jg==' },
        {
          name: 'my file.bin',
          model: 'width=32 poly=0x04c11db7 init=0xffffffff refin=true xorout=0xffffffff',
          format: 'hex',
          crc: '8c736521',
        },
      ]),
    ],
    ['an .sfv file', SFV],
    ['a byte-order mark', `\ufeff${SFV}`],
    ['UTF-16', utf16(`\ufeff${SFV}`)],
    ['big-endian UTF-16 with no mark', utf16(SFV).swap16()],
    ['a comment in a legacy code page', Buffer.from(`; caf\xe9\n${SFV}`, 'latin1')],
  ])('it reads %s', (_, list) => expect(check(list)).toEqual(PASSED));

  test.each([
    [[]],
    [['--tag']],
    [['-b']],
    [['--all']],
    [['--json']],
    [['-m', 'CRC-5/USB']],
    [['--format', 'base64']],
    [['--format', 'decimal']],
  ])('odd names survive the round trip with %j', (args) => {
    const names = ['new\nline', 'back\\slash\\n', 'cr\r', ' edges ', '*star', '; semi', 'end deadbeef', 'é (x) = 1'];
    const cwd = folderWith(Object.fromEntries(names.map((name) => [name, name])));
    const input = cyclic(['crc', ...args, ...names], { cwd }).stdout;
    const again = args.length > 1 ? args : [];
    const { status, stdout } = cyclic(['crc', ...again, '--check', '--json'], { cwd, input });
    expect([status, [...new Set(JSON.parse(stdout).map(({ name }) => name))]]).toEqual([0, names]);
  });

  test('an .sfv value may have lost its leading zeros, but one that was cut short fails', () => {
    const cwd = folderWith({ z: 'file 1', empty: '', 'old.sfv': 'z 0FB3D30\nempty 0000\n', 'cut.sfv': 'z 00FB3D3\n' });
    expect(cyclic(['crc', '--check', 'old.sfv'], { cwd })).toMatchObject({ status: 0, stdout: 'z: OK\nempty: OK\n' });
    expect(cyclic(['crc', '--check', 'cut.sfv'], { cwd })).toMatchObject({ status: 1, stdout: 'z: FAILED\n' });
  });

  test('an .sfv file names files from its own folder, in Windows style too', () => {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, 'disc/sub'), { recursive: true });
    for (const name of ['sub/a', '#1.mp3', '20240101']) writeFileSync(join(cwd, 'disc', name), 'foo');
    writeFileSync(join(cwd, 'disc/x.sfv'), 'sub\\a 8c736521\n#1.mp3 8c736521\n20240101  8c736521\n');
    const { status, stdout } = cyclic(['crc', '--check', 'disc/x.sfv'], { cwd });
    expect([status, stdout.match(/OK/g).length]).toEqual([0, 3]);
  });

  test('a wrong sum, a missing file and a damaged line each fail, and the rest is checked', () => {
    expect(check('00000000  a.txt\n00000000  gone\n8c73  a.txt\n8c736521  my file.bin\n')).toEqual({
      status: 1,
      stdout: 'a.txt: FAILED\ngone: FAILED open or read\nmy file.bin: OK\n',
      stderr: expect.stringMatching(/on line 3\n.*gone: no such file.*\n.*1 of 3 checksums did not match\n$/),
    });
  });

  test.each(['', '; only a comment\n', 'words\n', '[]'])(
    'the list %j has no checksum line, which is a failure',
    (list) => {
      expect(check(list)).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining('no checksum line') });
    },
  );

  test('broken JSON is called that, and a bracket alone is not taken for JSON', () => {
    expect(check('[{ "name": "a.txt" },]').stderr).toMatch(/starts as JSON, but is not/);
    expect(check('[x] gone 8c736521').stdout).toBe('[x] gone: FAILED open or read\n');
  });

  test('a file that is missing beside an .sfv list is not found elsewhere', () => {
    const cwd = folderWith(FILES);
    mkdirSync(join(cwd, 'disc'));
    writeFileSync(join(cwd, 'disc/x.sfv'), 'a.txt cbf43926\n');
    expect(cyclic(['crc', '--check', 'disc/x.sfv'], { cwd }).stdout).toBe('a.txt: FAILED open or read\n');
  });

  test('a closed pipe does not hide a failure', () => {
    const cwd = folderWith({ ...FILES, list: '00000000  a.txt\n'.repeat(5000) });
    expect(inShell('{ "$@" crc --check list; echo $? >&2; } | head -n 1', cwd).stderr).toBe('1\n');
  });

  test('--quiet prints only failures', () => {
    expect(check('cbf43926  a.txt\n00000000  a.txt\n', 'list', ['--quiet']).stdout).toBe('a.txt: FAILED\n');
  });

  test('a name cannot drive the terminal', () => {
    const { stdout, stderr } = check('00000000  \x1b[2J\n');
    expect(stdout + stderr).not.toContain('\x1b');
    expect(stdout).toContain('\\x1b[2J');
  });
});

test('a closed pipe ends a check that has found nothing wrong yet with 141', () => {
  const cwd = folderWith({ ...FILES, list: `${'cbf43926  a.txt\n'.repeat(50_000)}00000000  a.txt\n` });
  expect(inShell('{ "$@" crc --check list; echo $? >&2; } | head -n 1', cwd).stderr).toBe('141\n');
});

test('a tagged line names a custom model in full', () => {
  const script = '"$@" crc -m "width=16 poly=0x1023" --tag a.txt | "$@" crc --check';
  expect(inShell(script, folderWith(FILES))).toMatchObject({ status: 0, stdout: 'a.txt: OK\n' });
});

describe('the options of sha256sum', () => {
  const check = (list, ...args) => crcIn({ ...FILES, list, 'folder/x': '' }, '--check', ...args, 'list');
  const GOOD = 'cbf43926  a.txt\n';

  test('--status says nothing of a wrong sum or a damaged line, and still fails', () => {
    expect(check(GOOD, '--status')).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(check('00000000  a.txt\n', '--status')).toEqual({ status: 1, stdout: '', stderr: '' });
    expect(check(`${GOOD}junk\n`, '--status')).toEqual({ status: 1, stdout: '', stderr: '' });
  });

  test('--warn names each damaged line', () => {
    expect(check(`junk\n${GOOD}junk\n`, '--warn', '--strict')).toEqual({
      status: 1,
      stdout: 'a.txt: OK\n',
      stderr: expect.stringMatching(/list: 1: improperly formatted.*\n.*list: 3: improperly formatted/),
    });
  });

  test('--ignore-missing passes over only what does not exist, and needs one file that does', () => {
    expect(check(`${GOOD}00000000  gone\n`, '--ignore-missing')).toEqual({
      status: 0,
      stdout: 'a.txt: OK\n',
      stderr: '',
    });
    expect(check(`${GOOD}00000000  folder\n`, '--ignore-missing').status).toBe(1);
    expect(check('00000000  gone\n', '--ignore-missing')).toEqual({
      status: 1,
      stdout: '',
      stderr: 'cyclic: list: no file was verified\n',
    });
  });
});

describe('a CRC in the name', () => {
  const check = (files, ...args) => crcIn(files, ...args, '--check', ...Object.keys(files));

  test('the file is checked against it', () => {
    const names = ['ep [CBF43926].mkv', '[Group] ep (cbf43926)', 'ep [CBF43926] (20240101).mkv', 'ep [00000001].mkv'];
    expect(check(Object.fromEntries(names.map((name) => [name, '123456789'])))).toMatchObject({
      status: 1,
      stdout: names.map((name, i) => `${name}: ${i < 3 ? 'OK' : 'FAILED'}\n`).join(''),
    });
  });

  test('files that are empty, all zeros or JSON of another kind are no lists', () => {
    const files = { '[00000000]': '', '[00000001]': Buffer.alloc(100_000), '[00000002]': '[{"a": 1}]' };
    expect(check(files).stdout).toBe('[00000000]: OK\n[00000001]: FAILED\n[00000002]: FAILED\n');
  });

  test('a list with such a name is still a list', () => {
    const lists = {
      'album [12345678].sfv': 'a.txt CBF43926\n',
      'sums (20240101).txt': 'cbf43926  a.txt\n',
      'comments [12345678]': `${'; a comment\n'.repeat(10_000)}a.txt CBF43926\n`,
      '[12345678].json': '[{"name":"a.txt","model":"CRC-32","format":"hex","crc":"cbf43926"}]',
    };
    expect(crcIn({ ...FILES, ...lists }, '--check', ...Object.keys(lists))).toEqual({
      status: 0,
      stdout: 'a.txt: OK\n'.repeat(4),
      stderr: ['comments [12345678]', '[12345678].json']
        .map((name) => `cyclic: note: ${name} is read as a list, so the CRC in its name is not checked\n`)
        .join(''),
    });
  });

  test('but one that -r finds is checked against its name, whatever it holds', () => {
    expect(crcIn({ ...FILES, 'sums [12345678].txt': 'cbf43926  a.txt\n' }, '--check', '-r')).toMatchObject({
      status: 1,
      stdout: './sums [12345678].txt: FAILED\n',
    });
  });
});

// Which file an entry means. Most of this needs a file system that tells `a` from `A`, and takes any bytes as a name.
import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cyclic, inShell } from '../../support/cli.js';
import { folderWith } from '../../support/folders.js';
import { crcIn } from './folder.js';

const DIGITS = '123456789';
const sfvOf = (...names) => names.map((name) => `${name} CBF43926\r\n`).join('');
const legacy = (text) => Buffer.from(text, 'latin1');

/** Checks `list` among files that all have the CRC that `sfvOf` gives. */
const check = (names, list, ...args) =>
  crcIn({ ...Object.fromEntries(names.map((name) => [name, DIGITS])), 'x.sfv': list }, ...args, '-c', 'x.sfv');

test('a link is followed before the .. after it', () => {
  const cwd = folderWith({
    'real/inner/.keep': '',
    'real/x': DIGITS,
    'real/x.sfv': sfvOf('x'),
    x: 'another',
    list: `cbf43926  link/../x\n${sfvOf('link/../x')}`,
  });
  expect(inShell('ln -s real/inner link; "$@" crc -c list link/../x.sfv', cwd)).toMatchObject({
    status: 0,
    stdout: 'link/../x: OK\nlink/../x: OK\nx: OK\n',
  });
});

test('in an .sfv line, - is a file', () => {
  for (const name of ['-', '"-"']) expect(check(['-'], sfvOf(name)).stdout).toBe(`${name}: OK\n`);
});

describe.runIf(process.platform === 'linux')('a name that no file has', () => {
  test('case does not count, in folders either', () => {
    const list = sfvOf('A.BIN', 'DISC\\BÄR.BIN', '.\\Σ.bin', 'É.BIN');
    const { status, stdout } = check(['a.bin', 'Disc/Bär.bin', 'disc/other', 'σ.bin', 'e\u0301.bin'], list);
    expect([status, stdout.match(/: OK/g).length]).toEqual([0, 4]);
  });

  test('the name as written, and then the nearest spelling, come first', () => {
    const files = {
      'd/a': DIGITS,
      'd/A': '',
      é: DIGITS,
      É: '',
      'x.sfv': sfvOf('d/a'),
      'y.sfv': sfvOf('d\\a', 'e\u0301'),
    };
    expect(crcIn(files, '-c', 'x.sfv', 'y.sfv').status).toBe(0);
  });

  test.each([
    ['by case', ['a.bin', 'A.bin'], 'A.BIN'],
    ['in two folders', ['d/a', 'D/a'], 'd/A'],
    ['by normal form', ['éé', 'e\u0301e\u0301'], 'ée\u0301'],
  ])('two candidates %s are a failure, even with --ignore-missing', (_, names, name) => {
    expect(check(names, sfvOf(name), '--ignore-missing')).toEqual({
      status: 1,
      stdout: `${name}: FAILED open or read\n`,
      stderr: expect.stringMatching(/could mean .* or /),
    });
  });

  test('a file with an entry of its own does not stand in for another', () => {
    expect(check(['readme'], sfvOf('README', 'readme')).stdout).toBe('README: FAILED open or read\nreadme: OK\n');
  });

  test.each([
    ['a space', 'a ', 'a'],
    ['quotes', '"a"', 'a'],
    ['a backslash', 'd\\a', 'd/a'],
    ['the normal form', 'e\u0301', 'é'],
  ])('nor for a lost copy whose name differs by %s', (_, lost, kept) => {
    const { status, stdout } = crcIn({ [kept]: DIGITS, list: `cbf43926  ${lost}\ncbf43926  ${kept}\n` }, '-c', 'list');
    expect([status, stdout.match(/: .*/g)]).toEqual([1, [': FAILED open or read', ': OK']]);
  });

  test('no file stands in for a broken link, or for what lies behind a loop of links', () => {
    const cwd = folderWith({ a: DIGITS, 'd/a': DIGITS, 'x.sfv': sfvOf('A', 'D/a') });
    expect(inShell('ln -s nowhere A; ln -s D D; "$@" crc -c x.sfv', cwd)).toMatchObject({
      status: 1,
      stdout: 'A: FAILED open or read\nD/a: FAILED open or read\n',
    });
  });

  test('a path from Windows may be longer than one name can be', () => {
    const parts = ['a'.repeat(200), 'b'.repeat(200)];
    expect(check([parts.join('/')], sfvOf(parts.join('\\'))).status).toBe(0);
  });

  test('bytes that are not UTF-8 are read as Windows-1252', () => {
    expect(check(['Bär.bin', 'D/€ it’s'], legacy(sfvOf('B\xe4r.bin', 'd\\\x80 IT\x92S')))).toEqual({
      status: 0,
      stdout: 'Bär.bin: OK\n\\d\\\\€ IT’S: OK\n',
      stderr: '',
    });
  });

  test('a file with those very bytes as its name comes first', () => {
    const cwd = folderWith({ Bär: 'another', 'x.sfv': legacy(sfvOf('B\xe4r')) });
    writeFileSync(Buffer.concat([Buffer.from(cwd), legacy('/B\xe4r')]), DIGITS);
    expect(cyclic(['crc', '-c', 'x.sfv'], { cwd }).stdout).toBe('B\\xe4r: OK\n');
  });

  test('other code pages take --encoding, as the error says', () => {
    const russian = legacy(sfvOf('\xcf\xf0\xe8\xe2\xe5\xf2'));
    expect(check(['Привет'], russian).stderr).toContain('give --encoding');
    expect(check(['Привет'], russian, '--ignore-missing').stderr).toContain('give --encoding');
    expect(check(['Привет'], russian, '--encoding', 'cp1251').stdout).toBe('Привет: OK\n');
    // The second byte of this character is a backslash.
    expect(check(['表'], legacy(sfvOf('\x95\x5c')), '--encoding', 'shift_jis').stdout).toBe('表: OK\n');
  });

  test('a byte-order mark overrules --encoding', () => {
    expect(check(['é'], `\ufeff${sfvOf('é')}`, '--encoding', 'cp1251').stdout).toBe('é: OK\n');
  });
});

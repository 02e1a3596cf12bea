import { describe, expect, test } from 'vitest';
import { inShell } from '../../support/cli.js';
import { folderWith } from '../../support/folders.js';
import { crcIn } from './folder.js';

const empties = (...names) => Object.fromEntries(names.map((name) => [name, '']));
const listOf = (...names) => names.map((name) => `00000000  ${name}\n`).join('');

describe('-r', () => {
  test('it lists every file in the order of the bytes of their names, a folder at a time', () => {
    const names = ['top/.hidden', 'top/Z', 'top/a/deep/x', 'top/a.b', 'top/z', 'top/é', 'top/\uff21', 'top/😀'];
    expect(crcIn(empties('file', ...names.toReversed()), '-r', 'top/', 'file')).toEqual({
      status: 0,
      stdout: listOf(...names, 'file'),
      stderr: '',
    });
  });

  test('with no path it takes the current folder, where - is a file', () => {
    expect(crcIn(empties('-', 'a/b'), '-r').stdout).toBe(listOf('./-', './a/b'));
  });

  test('it follows links to files, and a link to a folder only if that is named', () => {
    const script = 'ln -s .. top/loop; ln -s a top/b; ln -s top link; mkfifo top/pipe; "$@" crc -r link';
    expect(inShell(script, folderWith(empties('top/a')))).toMatchObject({
      status: 0,
      stdout: listOf('link/a', 'link/b'),
      stderr: 'cyclic: note: link/pipe is not a regular file, so it is left out\n',
    });
  });

  test('a file or a folder that cannot be read is reported, and the rest goes on', () => {
    // Permissions do not stop root, but a path that is too long does.
    const deep = Array(12).fill('d'.repeat(250)).join('/');
    const script = `ln -s gone top/a; mkdir -p top/${deep} more/${deep}; mv more top/${deep}
      "$@" crc -r top; echo $?; rm -rf top`;
    expect(inShell(script, folderWith(empties('top/z')))).toMatchObject({
      stdout: `${listOf('top/z')}1\n`,
      stderr: expect.stringMatching(/^cyclic: top\/a: no such file or directory\ncyclic: top\/d.*: name too long\n$/),
    });
  });

  test.runIf(process.platform === 'linux').each(['', '--sfv', '--json', '--tag'])(
    'names that are not UTF-8 survive the round trip with "%s"',
    (form) => {
      const script = `folder=$(printf 'top/\\377'); mkdir -p "$folder"; echo 1 >"$folder/$(printf 'b\\344r é')"
        "$@" crc -r ${form} top | "$@" crc --check`;
      expect(inShell(script, folderWith({}))).toMatchObject({ status: 0, stdout: 'top/\\xff/b\\xe4r é: OK\n' });
    },
  );

  test('with --check it finds the .sfv lists and the CRCs in names', () => {
    const files = {
      'top/cd1/a': 'foo',
      'top/cd1/x.SFV': 'a 8c736521\n',
      'top/ep [8C736521].mkv': 'foo',
      'top/photo (20240101).jpg': '',
      'other/file': '',
    };
    expect(crcIn(files, '-rc', 'top')).toEqual({ status: 0, stdout: 'a: OK\ntop/ep [8C736521].mkv: OK\n', stderr: '' });
    expect(crcIn(files, '-rc', 'other')).toMatchObject({ status: 1, stderr: expect.stringContaining('no .sfv list') });
    expect(crcIn(files, '-c', 'top')).toMatchObject({ status: 1, stderr: expect.stringContaining('-r checks') });
  });
});

test('a list is never summed into itself, under any name', () => {
  const script = 'ln -s list link; "$@" crc -r . >list; cat list; "$@" crc a list >list; cat list';
  expect(inShell(script, folderWith(empties('a')))).toMatchObject({
    stdout: listOf('./a', 'a'),
    stderr: 'cyclic: note: list is the list that is being written, so it is left out\n',
  });
});

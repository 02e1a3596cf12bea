// Checksum lists beside those of rhash and cksfv, and the options beside sha256sum's.
import { describe, expect, test } from 'vitest';
import { inShell } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { randomBytes } from '../support/random.js';

const TREE = {
  'top/a.bin': '123456789',
  'top/deep/er/b c.bin': randomBytes(200_000),
  'top/Bär [1].bin': 'bear',
  'top/empty': '',
  '; semi': 'a comment?',
  '20240101 trip.jpg': 'a CRC?',
};
const COUNT = Object.keys(TREE).length;

function succeed(script, cwd) {
  const { status, stdout, stderr } = inShell(script, cwd);
  expect(status, stdout + stderr).toBe(0);
  return stdout + stderr;
}

test.each([
  ['--sfv', 'rhash -c'],
  ['--sfv', 'cksfv -f'],
  ['', 'rhash --crc32 -c'],
  ['-b', 'rhash --crc32 -c'],
  ['-m crc32c', 'rhash --crc32c -c'],
])('our list with "%s" passes %s, until a file changes', (form, checker) => {
  const cwd = folderWith(TREE);
  const report = succeed(`"$@" crc -r ${form} * >.list && ${checker} .list`, cwd);
  expect(report.match(/(?<!Everything) OK/g)).toHaveLength(COUNT);
  expect(inShell(`echo >top/empty; ${checker} .list`, cwd).status).not.toBe(0);
});

test.each(['rhash --sfv', 'rhash --crc32 --simple', 'rhash --crc32 --bsd', 'rhash --crc32c --bsd', 'cksfv'])(
  'we read the list of %s',
  (maker) => {
    const report = succeed(`find top 2* -type f -exec ${maker} {} + >.list && "$@" crc -c .list`, folderWith(TREE));
    // They would write the name that starts with a semicolon as a comment.
    expect(report.match(/: OK\n/g)).toHaveLength(COUNT - 1);
  },
);

test('we read the CRC that rhash puts in a name', () => {
  const report = succeed('rhash --embed-crc top/a.bin >/dev/null && "$@" crc -c top/a*', folderWith(TREE));
  expect(report).toBe('top/a [CBF43926].bin: OK\n');
});

test.each([0, 9, 256, 70_000])('the note gives what cksum prints for %i bytes', (length) => {
  const cwd = folderWith({ data: randomBytes(length) });
  const [theirs] = succeed('cksum data', cwd).split(' ');
  expect(succeed('"$@" crc -m cksum --format decimal data', cwd)).toContain(`gets ${theirs} for data`);
});

describe('as sha256sum', () => {
  const FILES = { a: '1', 'back\\slash': '2', 'new\nline': '3', changed: '4', gone: '5' };

  /** What a script prints, with each sum and tag masked, and whether it succeeds. `SUM` stands for the program. */
  function behaviour(script, program) {
    const { status, stdout, stderr } = inShell(script.replaceAll('SUM', program), folderWith(FILES));
    const masked = stdout.replace(/\b[\da-f]{8,64}\b/g, 'sum').replace(/SHA256|CRC-32\/ISO-HDLC/g, 'TAG');
    return { succeeds: status === 0, stdout: masked, complains: stderr !== '' };
  }
  const expectAlike = (script) => expect(behaviour(script, '"$@" crc')).toEqual(behaviour(script, 'sha256sum'));

  test.each([
    ...['', '-b', '-t', '-b -t', '-t -b', '-z', '-bz', '--tag', '--tag -z', '--tag -b', '-t --tag', '--tag -t'],
    ...['--status', '--strict', '--warn', '--quiet', '--ignore-missing', '-c -z', '-c -b', '-c -t', '-c --tag'],
  ])('writing with "%s"', (options) => expectAlike(`SUM ${options} *`));

  const LISTS = {
    sound: 'SUM a >list',
    'a changed file': 'SUM a changed >list; echo >changed',
    'a missing file': 'SUM a gone >list; rm gone',
    'only a missing file': 'SUM gone >list; rm gone',
    'a damaged line': 'SUM a >list; echo junk >>list',
    'no checksum': 'echo junk >list',
  };
  // Here --strict is the default, so both get it.
  describe.each(Object.entries(LISTS))('checking a list with %s', (_, make) => {
    test.each([
      '',
      '--status',
      '--quiet',
      '--warn',
      '--ignore-missing',
      '--status --warn',
      '--ignore-missing --status',
    ])('and "%s"', (options) => expectAlike(`${make}; SUM --check --strict ${options} list`));
  });
});

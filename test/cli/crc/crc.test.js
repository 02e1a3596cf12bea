import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { command, cyclic, inShell } from '../../support/cli.js';
import { folderWith } from '../../support/folders.js';
import { randomBytes } from '../../support/random.js';
import { crcIn, FILES, hex32 } from './folder.js';

const output = (...args) => cyclic(['crc', ...args]).stdout;

describe('summing', () => {
  test('it goes on past an unreadable file, and exits 1', () => {
    expect(cyclic(['crc', 'a.txt', 'none', '.', '-', 'my file.bin'], { cwd: folderWith(FILES), input: '' })).toEqual({
      status: 1,
      stdout: 'cbf43926  a.txt\n00000000  -\n8c736521  my file.bin\n',
      stderr:
        'cyclic: none: no such file or directory\ncyclic: .: illegal operation on a directory; -r sums the files under it\n',
    });
  });

  test('standard input may be a pipe or a file, and not a folder', () => {
    const cwd = folderWith(FILES);
    const from = (name) => {
      const fd = openSync(join(cwd, name));
      const { status, stdout } = cyclic(['crc'], { stdio: [fd] });
      closeSync(fd);
      return [status, stdout];
    };
    expect(cyclic(['crc', '-', '-'], { input: '123456789' }).stdout).toBe('cbf43926  -\n00000000  -\n');
    expect([from('a.txt'), from('.')]).toEqual([
      [0, 'cbf43926  -\n'],
      [1, ''],
    ]);
  });

  test('a model is a name or a line', () => {
    const line = 'width=16  poly=0x1021 init=0xffff refin=false refout=false xorout=0x0000 check=0x29b1 name="MINE"';
    expect(output('-m', line, '--text', '123456789')).toBe('29b1\n');
    expect(output('-m', 'crc64nvme', '--text', '123456789', '--format', 'base64')).toBe('rosUhgp5mIg=\n');
    expect(output('--text', '123456789', '--format', 'decimal')).toBe('3421780262\n');
    expect(output('--text', '')).toBe('00000000\n');
  });

  test.each([
    '01030201 84',
    '0x01, 0X03, 0x02,0x01,0x84',
    '01:03:02:01:84',
    '\\x01\\x03\\x02\\x01\\x84',
    '{0x0103020184};',
  ])('hex may be pasted as %s', (hex) => expect(output('-m', 'modbus', '--hex', hex)).toBe('b7b9\n'));

  test('bits are given in the order in which they are sent', () => {
    expect(output('-m', 'width=6 poly=0x21', '--bits', '1 0111 1010 0010')).toBe('2f\n');
    expect(output('--bits', '10001100')).toBe(output('--text', '1'));
  });

  test('--all shows every model', () => {
    const lines = output('--all', '--text', '123456789').trimEnd().split('\n');
    expect(lines).toHaveLength(113);
    expect(lines.at(-1)).toMatch(/^CRC-82\/DARC +009ea83f625023801fd612$/);
  });

  test('--json escapes the control characters of a name that JSON would let stand', () => {
    expect(crcIn({ 'a\x9b': '' }, '--json', 'a\x9b').stdout).toContain('"a\\u009b"');
  });

  test('--json names the file and the model', () => {
    expect(JSON.parse(cyclic(['crc', '--json', 'a.txt'], { cwd: folderWith(FILES) }).stdout)).toEqual([
      { name: 'a.txt', model: 'CRC-32/ISO-HDLC', format: 'hex', crc: 'cbf43926' },
    ]);
  });

  test.each([
    [['--hex', 'abc'], /odd number of hex digits/],
    [['--hex', '0x1 0x2'], /odd number of hex digits/],
    [['--hex', 'zz'], /"z" is not a hex digit/],
    [['--bits', '012'], /0 and 1/],
    [['-m', 'modbuss'], /CRC-16\/MODBUS/],
    [['-m', 'width=16'], /needs width and poly/],
    [['-m', 'width=16 poly=8bb7'], /after 0x/],
    [['-m', 'width=8 poly=7 ref=true'], /no ref/],
    [['-m', 'width=8 poly=7 check=0'], /drop the check/],
    [['--text', 'a', '--hex', '00'], /cannot be used with/],
    [['--text', 'a', 'file'], /not both/],
    [['--format', 'octal'], /hex, base64, decimal/],
    [['--jsno'], /--json/],
    [['-m', 'stm32'], /-m CRC-32\/MPEG-2 --swap 4/],
    [['--swap', '3'], /2, 4 or 8/],
    [['--swap', '2', '--hex', '01'], /whole words/],
    [['--sfv', '--format', 'base64'], /writes hex/],
    [['--ignore-missing'], /--ignore-missing goes with --check/],
    [['-c', '-z'], /cannot be used with/],
    [['-c', '--encoding', 'klingon'], /windows-1251/],
  ])('%j is a usage error of one line', (args, message) => {
    const { status, stdout, stderr } = cyclic(['crc', ...args]);
    expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
    expect(stderr).toMatch(message);
  });

  test('a closed pipe ends it quietly', () => {
    const { stdout, stderr } = inShell(`"$@" crc --all ${'a.txt '.repeat(200)} | head -n 1`, folderWith(FILES));
    expect([stdout, stderr]).toEqual(['CRC-3/GSM (a.txt) = 04\n', '']);
  });

  test.runIf(process.platform === 'linux')('a terminal shows progress while input is slow to end', () => {
    // More than a pipe holds, so that the pause starts once the command is reading.
    const slow = `(head -c 1000000 /dev/zero; sleep 0.5; printf 1) | "${process.execPath}" "${command}" crc`;
    const { stdout } = spawnSync('script', ['-qec', slow, '/dev/null'], { encoding: 'utf8' });
    const crc = hex32(zlib.crc32('1', zlib.crc32(Buffer.alloc(1_000_000))));
    expect(stdout).toContain(`MB/s  standard input\r\x1b[K${crc}  -`);
  });
});

test('files of every size have the CRC that zlib gives', () => {
  const data = randomBytes(2 ** 17 + 1);
  const long = Buffer.concat(Array(128).fill(data));
  const sizes = [0, 1, 2 ** 16 - 1, 2 ** 16, 2 ** 16 + 1, 2 ** 17, 2 ** 24 - 1, 2 ** 24, long.length];
  const files = Object.fromEntries(sizes.map((size) => [size, long.subarray(0, size)]));
  expect(crcIn(files, ...sizes.map(String)).stdout).toBe(
    sizes.map((size) => `${hex32(zlib.crc32(files[size]))}  ${size}\n`).join(''),
  );
});

test('a file as standard input is read from where it stands, once', () => {
  const cwd = folderWith({ data: 'first line\n123456789' });
  expect(inShell('{ read line; "$@" crc - -; } <data', cwd).stdout).toBe('cbf43926  -\n00000000  -\n');
});

test('a named pipe is read once, to its end', () => {
  const cwd = folderWith({ data: randomBytes(300_000) });
  const [piped, plain] = inShell('mkfifo pipe; cat data >pipe & "$@" crc pipe data', cwd).stdout.split('\n');
  expect(piped).toBe(plain.replace('data', 'pipe'));
});

describe('forms of list', () => {
  test.each([
    [['--sfv'], 'a.txt CBF43926\n'],
    [['--tag'], 'CRC-32/ISO-HDLC (a.txt) = cbf43926\n'],
    [['-b'], 'cbf43926 *a.txt\n'],
    [['-b', '-t'], 'cbf43926  a.txt\n'],
    [['-t', '-bz'], 'cbf43926 *a.txt\0'],
  ])('%j writes %j', (args, line) => {
    expect(crcIn(FILES, ...args, 'a.txt')).toEqual({ status: 0, stdout: line, stderr: '' });
  });

  test('JSON is laid out as one array, however many items it has', () => {
    for (const names of [
      ['none'],
      ['a.txt', 'none'],
      ...[1000, 2001].map((n) => ['none', ...Array(n).fill('a.txt')]),
    ]) {
      const { stdout } = crcIn(FILES, '--json', ...names);
      expect(JSON.parse(stdout)).toHaveLength(names.length - 1);
      expect(stdout).toBe(`${JSON.stringify(JSON.parse(stdout), null, 2)}\n`);
    }
  });

  test('a name that SFV cannot hold is refused, and the rest is listed', () => {
    expect(crcIn({ ...FILES, 'a\nb': '', 'c ': '' }, '--sfv', 'a\nb', 'c ', 'a.txt')).toEqual({
      status: 1,
      stdout: 'a.txt CBF43926\n',
      stderr: expect.stringMatching(/^(.*SFV cannot hold.*\n){2}$/),
    });
  });

  test.each(['; semi', '# hash', ' space', '20240101 trip', '[{"a', 'CRC32 (x) ='])(
    'the SFV line for %j is not taken for anything else',
    (name) => {
      const { stdout } = inShell('"$@" crc --sfv * | "$@" crc --check', folderWith({ [name]: 'foo' }));
      expect(stdout).toBe(`./${name}: OK\n`);
    },
  );
});

describe('--swap', () => {
  test('an STM32 takes 32-bit words', () => {
    expect(output('-m', 'CRC-32/MPEG-2', '--swap', '4', '--hex', '78 56 34 12')).toBe('df8a8a2b\n');
  });

  test('1 swaps nothing, as for identify', () => {
    expect(output('--swap', '1', '--text', '123456789')).toBe('cbf43926\n');
  });

  test.each([2, 4, 8])('words of %i bytes are reversed in files and pipes', (size) => {
    const data = Buffer.from(randomBytes(2 ** 17 + 8));
    const expected = hex32(zlib.crc32(data.map((_, i) => data[i ^ (size - 1)])));
    const script = `{ head -c 100003 data; sleep 0.2; tail -c +100004 data; } | "$@" crc --swap ${size} - data`;
    expect(inShell(script, folderWith({ data })).stdout).toBe(`${expected}  -\n${expected}  data\n`);
  });

  test('a file that ends inside a word has no CRC', () => {
    expect(crcIn(FILES, '--swap', '4', 'a.txt')).toEqual({
      status: 1,
      stdout: '',
      stderr: 'cyclic: a.txt: --swap 4 takes whole words; received 9 bytes\n',
    });
  });

  test('a list is checked with the same --swap, which JSON records', () => {
    const script = `"$@" crc --swap 2 w >list; "$@" crc -c list; "$@" crc -c --swap 2 list
      "$@" crc --swap 2 --json w | "$@" crc -c`;
    expect(inShell(script, folderWith({ w: '1234' })).stdout).toBe('w: FAILED\nw: OK\nw: OK\n');
  });
});

describe('hints', () => {
  test('cksum in decimal says what that program gets', () => {
    expect(crcIn(FILES, '-m', 'cksum', '--format', 'decimal', 'a.txt')).toEqual({
      status: 0,
      stdout: '1985902208  a.txt\n',
      stderr: 'cyclic: note: the cksum program also sums the length, and gets 930766865 for a.txt\n',
    });
    expect(crcIn(FILES, '-m', 'cksum', 'a.txt').stderr).toBe('');
  });

  test.each([
    ['width=16 poly=0xA001', '0x8005'],
    ['width=16 poly=0x8408', '0x1021'],
    ['width=32 poly=0xEDB88320', '0x04c11db7'],
  ])('%s is the mirror of %s', (model, poly) => {
    expect(cyclic(['crc', '-m', model, '--text', '1'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(`is the mirror of ${poly}`),
    });
  });

  test('a polynomial that mirrors none of its width gets no note', () => {
    expect(cyclic(['crc', '-m', 'width=17 poly=0xA001', '--text', '1']).stderr).toBe('');
  });
});

test.runIf(process.platform === 'linux')('a descriptor is read only if the shell passed it on', () => {
  expect(inShell('printf 123456789 | "$@" crc /dev/fd/5 5<&0').stdout).toBe('cbf43926  /dev/fd/5\n');
  const names = Array.from({ length: 7 }, (_, i) => `/dev/fd/${3 + i}`);
  for (const args of [names, ['--check', ...names]]) {
    expect(cyclic(['crc', ...args], { timeout: 20_000, killSignal: 'SIGKILL' })).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('no such descriptor was passed'),
    });
  }
});

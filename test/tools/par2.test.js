// Sets go both ways between our command and par2cmdline (Debian's par2).
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { join as joined, packetsIn, SETTINGS, seal, spoiled } from '../par2/sets.js';
import { inShell } from '../support/cli.js';
import { asText, edit, folderWith, snapshot, write } from '../support/folders.js';
import { randomBytes } from '../support/random.js';

const big = Buffer.from(randomBytes(300_001));
const contents = { 'data/big': big, 'data/sub/öäå 写真': randomBytes(9000, 2), 'data/sub/tiny': 'x' };

const CYCLIC = { create: '"$@" protect data -o set.par2', verify: '"$@" verify', repair: '"$@" repair' };
const PAR2 = { create: 'par2 create -qq -R -a set.par2', verify: 'par2 verify -qq', repair: 'par2 repair -qq' };
const creating = (program, flags) => `${program.create} ${flags} ${program === PAR2 ? 'data' : ''}`;

function succeed(script, folder) {
  const { status, stdout, stderr } = inShell(script, folder);
  expect(status, `${script}\n${stdout}${stderr}`).toBe(0);
}

/** For each file of a set, the packets that both programs write. */
function packetsByFile(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith('.par2'));
  const shared = (name) =>
    packetsIn(readFileSync(join(folder, name)))
      .filter(({ type }) => !['Creator', 'UniFileN', SETTINGS].includes(type))
      .map((packet) => seal(packet).toString('hex', 16, 32));
  return Object.fromEntries(names.map((name) => [name, new Set(shared(name))]));
}

test.each(['', '-r17', '-s4096 -c9', '-s100 -c300', '-s2097156 -c2'])(
  'both make the same files and packets with "%s"',
  (flags) => {
    const [ours, theirs] = [CYCLIC, PAR2].map((program) => {
      const folder = folderWith(contents);
      succeed(creating(program, flags), folder);
      return packetsByFile(folder);
    });
    expect(ours).toEqual(theirs);
  },
);

describe.each([
  ['par2 repairs our set', CYCLIC, PAR2],
  ["we repair par2's set", PAR2, CYCLIC],
])('%s', (_, maker, repairer) => {
  test.each([
    ['flipped bits', { 'data/big': spoiled(big, 0, 123_456, 300_000) }],
    ['a cut file', { 'data/big': big.subarray(0, 280_001) }],
    [
      'inserted and lost bytes',
      { 'data/big': joined(big.subarray(0, 9999), 'junk', big.subarray(9999, 99_999), big.subarray(100_010)) },
    ],
    ['a lost folder', {}, 'rm -r data/sub'],
    ['a renamed file', {}, 'mv data/big other', 'other'],
    ['lost volumes', { 'data/big': big.subarray(0, 275_000) }, 'rm set.vol01* set.vol03*; printf junk >>set.par2'],
  ])('after %s', (_, changed, script = ':', more = '') => {
    const folder = folderWith(contents);
    succeed(`${creating(maker, '-s4096 -c14')} && ${repairer.verify} set.par2`, folder);
    write(folder, changed);
    succeed(script, folder);
    expect(inShell(`${repairer.verify} set.par2 ${more}`, folder).status).toBe(1);
    succeed(`${repairer.repair} set.par2 ${more} && ${maker.verify} set.par2`, folder);
    expect(snapshot(folder)).toMatchObject(asText(contents));
  });
});

test('par2 verifies and repairs our set with an empty file in it', () => {
  const folder = folderWith({ ...contents, 'data/empty': '' });
  succeed(`${CYCLIC.create} -s4096 && ${PAR2.verify} set.par2`, folder);
  write(folder, { 'data/big': spoiled(big, 7) });
  succeed(`${PAR2.repair} set.par2 && ${CYCLIC.verify} set.par2`, folder);
});

test("we restore from par2's highest exponents", () => {
  const folder = folderWith(contents);
  succeed(`${creating(PAR2, '-s4096 -f32768 -c4')} && rm -r data/sub && ${CYCLIC.repair} set.par2`, folder);
  expect(snapshot(folder)).toMatchObject(asText(contents));
});

test.each([
  ['our', CYCLIC],
  ["par2's", PAR2],
])('par2 repairs %s set after an update', (_, maker) => {
  const folder = folderWith(contents);
  succeed(creating(maker, '-s4096 -c14'), folder);
  const changed = { 'data/big': spoiled(big, 300_000), 'data/new': 'new' };
  edit(folder, changed);
  succeed(`${CYCLIC.create} --update --volumes 2 && ${PAR2.verify} set.par2`, folder);
  succeed(`rm -r data/sub data/new && ${PAR2.repair} set.par2 && ${CYCLIC.verify} --strict set.par2`, folder);
  expect(snapshot(folder)).toMatchObject(asText({ ...contents, ...changed }));
});

// util-linux's script gives the command a terminal.
test.each([
  ['y', 'x'],
  ['', 'edited'],
])('on a terminal, --purge asks before it destroys an edit, and the answer "%s" leaves "%s"', (answer, left) => {
  const folder = folderWith(contents);
  succeed(CYCLIC.create, folder);
  edit(folder, { 'data/sub/tiny': 'edited' });
  const { stdout } = inShell(`echo ${answer} | script -qec "$* repair --purge set.par2" /dev/null`, folder);
  expect([stdout.includes('Destroy those changes?'), snapshot(folder)['data/sub/tiny']]).toEqual([true, left]);
});

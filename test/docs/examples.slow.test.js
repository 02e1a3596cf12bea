// Runs every JavaScript and console block of the README and the manual. A comment after a `console.log` is what it must print.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { command, DEADLINE, inShell, root, scratchFolder } from '../support/cli.js';
import { pages } from './pages.js';

function blocksOf(language) {
  return pages.flatMap((page) => {
    const text = readFileSync(join(root, page), 'utf8');
    return [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'gms'))].map(({ 1: code, index }) => ({
      place: `${page}:${text.slice(0, index).split('\n').length}`,
      code,
    }));
  });
}

test.each(blocksOf('js'))('the example at $place prints what it says', ({ code }) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
    cwd: root,
    input: code,
    encoding: 'utf8',
    ...DEADLINE,
  });
  const promised = [...code.matchAll(/console\.log\(.*; \/\/ (.*)$/gm)].map((match) => `${match[1]}\n`);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: promised.join(''), stderr: '' });
});

test.each(blocksOf('console'))('the commands at $place print what it shows', ({ code }) => {
  const lines = code.split('\n');
  const typed = lines.filter((line) => line.startsWith('$ ')).map((line) => line.slice(2));
  const script = [`exec 2>&1; cyclic() { "${process.execPath}" "${command}" "$@"; }`, ...typed].join('\n');
  expect(inShell(script, scratchFolder()).stdout).toBe(lines.filter((line) => !line.startsWith('$ ')).join('\n'));
});

// What Linux makes for the tests on Windows, and checks of what they made.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { protectFiles } from 'cyclic-codes/node';
import { AWKWARD, CASES, COMMAND, contentsIn, PHOTOS, writeAll } from './folders.js';

const cyclic = (cwd, ...args) => execFileSync(process.execPath, [COMMAND, ...args], { cwd });

/** Each set is made of real files, which are then removed: Windows could not hold them. */
export async function writeFixtures(exchange) {
  for (const [name, contents] of Object.entries({ photos: PHOTOS, awkward: AWKWARD, cases: CASES })) {
    const folder = join(exchange, name);
    writeAll(folder, contents);
    await protectFiles(join(folder, 'd'), { sliceSize: 1000, redundancy: 100 });
    if (name === 'photos') writeFileSync(join(folder, 'list'), cyclic(folder, 'crc', '-r', 'd'));
    rmSync(join(folder, 'd'), { recursive: true });
  }
}

export async function checkWindowsSet(exchange) {
  const folder = join(exchange, 'from-windows');
  cyclic(folder, 'crc', '--check', 'list');
  rmSync(join(folder, 'd/2020'), { recursive: true });
  cyclic(folder, 'repair', 'd.par2');
  assert.deepEqual(contentsIn(folder, 'd'), PHOTOS);
}

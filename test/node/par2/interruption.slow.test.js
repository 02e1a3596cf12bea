// A kill or a full disk at any step leaves things no worse, and a second run finishes the job.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { protectFiles, repairFiles, verifyFiles } from 'cyclic-codes/node';
import { describe, expect, test } from 'vitest';
import { contentsOf, protect, spoiled, withoutSettings } from '../../par2/sets.js';
import { command } from '../../support/cli.js';
import { asText, edit, folderWith, rot, snapshot } from '../../support/folders.js';
import { randomBytes } from '../../support/random.js';
import { changesDisk, intercept, systemError } from '../faults.js';

const SLICING = { sliceSize: 100, recoverySlices: 2 };
const original = { one: randomBytes(200, 1), two: randomBytes(150, 2), 'sub/three': randomBytes(50, 3) };
const set = await contentsOf(await protect(original, SLICING));
// Each of two files holds the other's slices, and there is no recovery slice to spare.
const damaged = { one: spoiled(original.two, 0), two: original.one };

const isTemporary = (name) => name.includes('.cyclic-');

/** Runs the command until its `step`-th change to the disk. It returns false if there was no such step. */
function killed(args, cwd, step, env) {
  const preload = ['--import', new URL('../faults.js', import.meta.url).href];
  const { signal, status } = spawnSync(process.execPath, [...preload, command, ...args], {
    cwd,
    env: { KILL_AT: step, ...env },
  });
  expect(signal ?? status).toBeOneOf(['SIGKILL', 0]);
  return signal !== null;
}

/** The error of a job whose disk is full from its `step`-th change on. */
async function onFullDisk(step, job) {
  let left = step;
  const restore = intercept((name, args) => {
    if (name !== 'rmSync' && changesDisk(name, args) && --left <= 0) throw systemError('ENOSPC');
  });
  return job()
    .then(
      () => undefined,
      (error) => error,
    )
    .finally(restore);
}

/** Runs `trial` for each step until it says that there are no more. */
async function atEveryStep(trial) {
  let step = 1;
  while (await trial(step)) step++;
  expect(step).toBeGreaterThan(15);
}

describe('repair', () => {
  async function expectNoWorseAndFinish(folder, { keepsNames, purge }) {
    const [now, before, sound] = [snapshot(folder), asText(damaged), asText(original)];
    expect(now).toMatchObject(asText(set));
    for (const name of Object.keys(original)) {
      expect(now[name]).toBeOneOf([before[name], sound[name], ...(keepsNames ? [] : [undefined])]);
      if (before[name] && !purge) expect([now[name], now[`${name}.1`]]).toContain(before[name]);
    }
    expect((await verifyFiles(join(folder, 'set.par2'))).status).not.toBe('unrepairable');
    await repairFiles(join(folder, 'set.par2'));
    expect(snapshot(folder)).toMatchObject(sound);
    expect(Object.keys(snapshot(folder)).filter(isTemporary)).toEqual([]);
  }

  test.each([
    ['with backups', [], {}],
    ['purging, where there are no hard links', ['--purge'], { NO_LINKS: 1 }],
  ])('survives a kill at any step, %s', { timeout: 180_000 }, (_, flags, env) =>
    atEveryStep(async (step) => {
      const folder = folderWith({ ...set, ...damaged });
      const wasKilled = killed(['repair', 'set.par2', ...flags], folder, step, env);
      await expectNoWorseAndFinish(folder, { keepsNames: !env.NO_LINKS, purge: flags.length > 0 });
      return wasKilled;
    }),
  );

  test('survives a full disk at any step', () =>
    atEveryStep(async (step) => {
      const folder = folderWith({ ...set, ...damaged });
      const error = await onFullDisk(step, () => repairFiles(join(folder, 'set.par2')));
      if (error) expect(error).toMatchObject({ code: 'ENOSPC', path: expect.toBeOneOf(Object.keys(original)) });
      else expect(snapshot(folder)).toMatchObject(asText(original));
      expect(Object.keys(snapshot(folder)).filter(isTemporary)).toEqual([]);
      await expectNoWorseAndFinish(folder, { keepsNames: true });
      return error;
    }));

  test('changes nothing if it is aborted, in whichever stage', async () => {
    for (const last of ['reading', 'checking', 'searching', 'solving', 'restoring', 'confirming']) {
      const folder = folderWith({ ...set, ...damaged });
      const controller = new AbortController();
      const onProgress = (_, stage) => stage === last && controller.abort(last);
      await expect(repairFiles(join(folder, 'set.par2'), { signal: controller.signal, onProgress })).rejects.toBe(last);
      expect(snapshot(folder)).toEqual(asText({ ...set, ...damaged }));
    }
  });
});

describe('protect', () => {
  const run = (folder) => protectFiles(folder, { output: join(folder, 'set'), ...SLICING });

  test('survives a kill at any step', { timeout: 180_000 }, () =>
    atEveryStep(async (step) => {
      const folder = folderWith(original);
      const wasKilled = killed(['protect', '.', '-o', 'set', '-s', '100', '-c', '2'], folder, step);
      // The index comes last, so with it the set is whole.
      if (snapshot(folder)['set.par2']) await repairFiles(join(folder, 'set.par2'));
      else await run(folder);
      expect(withoutSettings(snapshot(folder))).toEqual(asText({ ...original, ...set }));
      return wasKilled;
    }),
  );

  test('leaves nothing on a disk that fills at any step', () =>
    atEveryStep(async (step) => {
      const folder = folderWith(original);
      const error = await onFullDisk(step, () => run(folder));
      expect(error?.code).toBeOneOf(['ENOSPC', undefined]);
      expect(withoutSettings(snapshot(folder))).toEqual(asText(error ? original : { ...original, ...set }));
      return error;
    }));
});

describe.each([
  ['a new file', { 'data/new': 'new' }],
  // A set's ID depends only on the names, the sizes and the first 16 KiB.
  ['an edit that keeps the size and start of a file', { 'data/long': spoiled(randomBytes(17_000), 16_999) }],
])('an update for %s', (_, change) => {
  const update = (folder) => protectFiles(join(folder, 'data'), { update: true });

  async function changedFolder() {
    const folder = folderWith({ 'data/long': randomBytes(17_000), 'data/short': 'text' });
    await protectFiles(join(folder, 'data'), { sliceSize: 4000, recoverySlices: 3 });
    edit(folder, change);
    return folder;
  }

  async function expectWholeSetAndFinish(folder) {
    const index = join(folder, 'data.par2');
    expect(await verifyFiles(index)).toMatchObject({ recoverySlices: 3, damagedVolumes: [], lostVolumes: [] });
    rot(folder, 'data/short');
    const { report } = await repairFiles(index, { keepNewer: true, purge: true });
    expect([snapshot(folder)['data/short'], report.wrongRecovery ?? false]).toEqual(['text', false]);

    await update(folder);
    expect(await verifyFiles(index)).toMatchObject({ status: 'intact', unprotected: [], foreignVolumes: [] });
    expect(snapshot(folder)).toMatchObject(asText(change));
    expect(readdirSync(folder).sort()).toEqual(['data', 'data.par2', 'data.vol0+1.par2', 'data.vol1+2.par2']);
  }

  test('leaves a whole set if it is killed at any step', { timeout: 180_000 }, () =>
    atEveryStep(async (step) => {
      const folder = await changedFolder();
      const wasKilled = killed(['protect', '--update', 'data'], folder, step);
      await expectWholeSetAndFinish(folder);
      return wasKilled;
    }),
  );

  test('leaves a whole set if the disk fills at any step', () =>
    atEveryStep(async (step) => {
      const folder = await changedFolder();
      const error = await onFullDisk(step, () => update(folder));
      expect(error?.code).toBeOneOf(['ENOSPC', undefined]);
      await expectWholeSetAndFinish(folder);
      return error;
    }));
});

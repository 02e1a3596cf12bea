// How jobs on Blobs behave in each engine when things go slowly or wrong. What runs in the page is in page/scenarios.js.
import { afterAll, describe, expect, test } from 'vitest';
import { LENGTH } from '../package/consumer/bulk-probe.js';
import { bulkResults } from '../package/report.js';
import { ENGINES, useBrowsers } from './engines.js';
import { bundled, serve } from './site.js';

/** Enough for many pieces, and for many pauses on any machine. */
const LONG = 2 ** 24 + 12_345;
const RESULTS = { [LENGTH]: await bulkResults(LENGTH), [LONG]: await bulkResults(LONG) };

const BULK = ['encodeBlob', 'decodeBlob', 'splitBlob', 'joinBlobs'];
const PAR2 = ['createPar2', 'verifyPar2', 'repairPar2'];

const scripts = {
  '/page.js': await bundled(`import { publish } from '../package/consumer/publish.js';
    import * as scenarios from './page/scenarios.js';
    publish(([name, inputs]) => scenarios[name](inputs));`),
  '/worker.js': await bundled(`import { plain } from './page/scenarios.js';
    onmessage = ({ data }) => plain(data).then(postMessage, reportError);`),
};
const site = await serve({ body: '<script type="module" src="/page.js"></script>', scripts });
afterAll(site.close);
const { resultOf } = useBrowsers();

/** The ways for a worker to fail, with the error of each. */
const FAILURES = [
  ['throws', "throw new Error('out of luck')", /a worker failed: .*out of luck/],
  ['closes itself', 'close()', /ended before its work did/],
  ['cannot read a task', "dispatchEvent(new MessageEvent('messageerror'))", /could not be read/],
];

/** A prelude by which the workers at `depth` run the code `failure` in place of their task of this number. */
const failing = (failure, { depth, task }) => `
  let tasks = 0;
  if (depth === ${depth}) addEventListener('message', (event) => {
    if (++tasks !== ${task}) return;
    event.stopImmediatePropagation();
    ${failure};
  });`;

describe.each(ENGINES)('in %s', (engine) => {
  /** Calls `check` with each job's findings and the result that it should have. No worker may outlive its job. */
  async function run(scenario, { policy = '', ...given }, check) {
    const inputs = { names: [...BULK, ...PAR2], length: LENGTH, ...given };
    const all = await resultOf(engine, `${site.url}?${new URLSearchParams({ policy })}`, [scenario, inputs]);
    expect(Object.keys(all)).toEqual(inputs.names);
    for (const [name, findings] of Object.entries(all)) {
      const expectOf = (value) => expect.soft(value, `${name}: ${JSON.stringify(findings)}`);
      check(expectOf, findings, RESULTS[inputs.length][name]);
      expectOf(findings.workers?.survived ?? 0).toBe(0);
    }
  }

  const isRightOnWorkers = (expect, { result, workers }, right) => {
    expect(result).toEqual(right);
    expect(workers.answered).toBeGreaterThan(0);
  };
  const isRightHere = (expect, { result, workers }, right) => {
    expect(result).toEqual(right);
    expect(workers.started).toBe(0);
  };
  const failsWith =
    (message) =>
    (expect, { error, workers }) => {
      expect(error).toMatch(message);
      expect(workers.started).toBeGreaterThan(0);
    };

  test('a large job takes workers by default', () => run('plain', { length: LONG }, isRightOnWorkers));

  test("a user's own worker shares out the making of a large set", () =>
    run('inOwnWorker', { names: ['createPar2'], length: LONG, options: { threads: 2 } }, isRightOnWorkers));

  test('a small job takes none', () => run('plain', { names: BULK }, isRightHere));

  test("a recovery set's worker starts more, which end with it", () =>
    run(
      'plain',
      { names: ['createPar2', 'repairPar2'], length: LONG, options: { threads: 3 } },
      (expect, findings, right) => {
        isRightOnWorkers(expect, findings, right);
        expect(findings.workers).toMatchObject({ started: 1, nested: 2 });
      },
    ));

  test('a policy that allows workers but not WebAssembly gets workers', () =>
    run('plain', { policy: "default-src 'self'; worker-src blob:", options: { threads: 2 } }, isRightOnWorkers));

  test('a policy that allows WebAssembly but not workers gets the calling thread', () =>
    run('plain', { policy: "script-src 'self' 'wasm-unsafe-eval'", options: { threads: 2 } }, isRightHere));

  test('under a strict policy the event loop keeps turning', () =>
    run('turning', { policy: "default-src 'self'", length: LONG }, (expect, findings, right) => {
      isRightHere(expect, findings, right);
      expect(findings.turns).toBeGreaterThan(0);
    }));

  test('encodeStream and decodeStream yield', () =>
    run('streams', { names: ['encodeStream', 'decodeStream'], length: LONG }, (expect, { isRight, turns }) => {
      expect(isRight).toBe(true);
      expect(turns).toBeGreaterThan(1);
    }));

  test('an abort ends the job and its workers', () => run('aborted', {}, failsWith(/^Error: enough$/)));

  test("an abort ends a worker's workers", () =>
    run('abortedWhenNested', { names: ['createPar2'], length: LONG }, failsWith(/^Error: enough$/)));

  test('cancelling ends the workers', () => run('cancelled', { names: BULK }, failsWith(/^Error: enough$/)));

  test('a slow reader holds the work back', () =>
    run('slowReader', { names: BULK, length: LONG }, (expect, findings, right) => {
      isRightOnWorkers(expect, findings, right);
      expect(findings.shareAsked).toBeLessThan(0.8);
    }));

  describe.each(FAILURES)('a worker that %s', (_, failure, message) => {
    const expectFailure = (names, threads, when, length = LENGTH) =>
      run('plain', { names, length, options: { threads }, prelude: failing(failure, when) }, failsWith(message));

    test('fails a stream that has begun', () => expectFailure(BULK, 1, { depth: 1, task: 2 }));
    test('fails a job on a recovery set', () => expectFailure(PAR2, 1, { depth: 1, task: 1 }));
    test('fails the worker that started it', () => expectFailure(['createPar2'], 3, { depth: 2, task: 1 }, LONG));
  });

  describe('with timers that never fire, as in a hidden tab, jobs finish', () => {
    test('on workers', () => run('withoutTimers', { length: LONG, options: { threads: 2 } }, isRightOnWorkers));
    test('where workers are refused', () =>
      run('withoutTimers', { policy: "default-src 'self'", options: { threads: 2 } }, isRightHere));
  });
});

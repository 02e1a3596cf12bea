// Tells what the Web Workers of a job did, and those that they started. They are real ones, with a prelude.

/**
 * Reports this thread's workers, and has them do the same. Each holds `lock`, which the browser frees when the thread
 * is truly gone, and first runs the code `prelude`. This function goes to them as text, so it can name nothing outside.
 */
function instrument(self, report, lock, prelude, depth) {
  const { Worker, URL } = self;
  const { createObjectURL } = URL;
  const start = `'use strict';
    navigator.locks.request('${lock}', { mode: 'shared' }, () => new Promise((keep) => { self.keep = keep; }));
    (${instrument})(self, (spied) => postMessage({ spied }), '${lock}', ${JSON.stringify(prelude)}, ${depth + 1});
    { const depth = ${depth}; ${prelude} }\n`;
  URL.createObjectURL = (script) => createObjectURL(new Blob([start, script], { type: script.type }));
  self.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', (event) => {
        const { spied, isReady, result } = event.data;
        if (isReady) report(depth === 1 ? 'started' : 'nested');
        if (result) report('answered');
        if (!spied) return;
        event.stopImmediatePropagation();
        report(spied);
      });
    }
    postMessage(...args) {
      report('asked');
      super.postMessage(...args);
    }
  };
  return () => {
    self.Worker = Worker;
    URL.createObjectURL = createObjectURL;
  };
}

const PATIENCE = 1500;

async function survivorsOf(lock) {
  for (let tries = 0; ; tries++) {
    const { length } = (await navigator.locks.query()).held.filter(({ name }) => name === lock);
    if (length === 0 || tries === PATIENCE) return length;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

/**
 * Runs `job`, which may look at the counts so far. Gives its `result` or `error`, and the numbers of workers that it
 * `started`, that were `nested` in those, and that `survived` it. `asked` and `answered` count their tasks.
 */
export async function watchWorkers(job, prelude = '') {
  const workers = { started: 0, nested: 0, asked: 0, answered: 0 };
  const lock = crypto.randomUUID();
  const restore = instrument(globalThis, (event) => workers[event]++, lock, prelude, 1);
  const outcome = await job(workers).then(
    (result) => ({ result }),
    (error) => ({ error: String(error) }),
  );
  restore();
  return { ...outcome, workers: { ...workers, survived: await survivorsOf(lock) } };
}

import { probeBulk } from './bulk-probe.js';
import * as library from './library.js';
import { probe } from './probe.js';
import { watchWorkers } from './watch-workers.js';

/** The report of a page's thread or of a worker, with whatever went uncaught there. */
export async function probeBrowser() {
  const uncaught = [];
  addEventListener('error', ({ message }) => uncaught.push(message));
  addEventListener('unhandledrejection', ({ reason }) => uncaught.push(String(reason)));
  return { ...(await probe(library)), bulk: await probeBulk(library, watchWorkers), uncaught };
}

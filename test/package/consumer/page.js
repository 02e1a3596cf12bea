import { probeBrowser } from './probe-browser.js';
import { publish } from './publish.js';

function probeInWorker() {
  const worker = new Worker(new URL('./web-worker.js', import.meta.url), { type: 'module' });
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(`the worker failed: ${message}`));
  });
}

publish(() => Promise.all([probeBrowser(), probeInWorker()]));

// Firefox with no driver. In a WebDriver session Firefox 153 listens for every new worker, and when two threads start
// workers at once, one of them now and then stops for good. So a first tab opens the pages here, and passes on what
// they post to it.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { createProfile } from '@puppeteer/browsers';
import { findBrowser } from './browser-path.js';

export const findFirefox = () => findBrowser('FIREFOX', ['firefox-esr', 'firefox']);

const FIRST_TAB = `<!doctype html><title>Tests</title><script>
  let tab;
  new EventSource('/urls').onmessage = ({ data }) => {
    tab?.close();
    const url = JSON.parse(data);
    tab = url && open(url);
  };
  onmessage = ({ source, data }) => source === tab && fetch('/outcome', { method: 'POST', body: data });
</script>`;

export async function launchPlainFirefox() {
  const executable = findFirefox();
  const events = new EventEmitter();
  const server = createServer(async (request, response) => {
    if (request.url === '/urls')
      return void events.emit('ready', response.writeHead(200, { 'Content-Type': 'text/event-stream' }));
    if (request.url === '/outcome') events.emit('outcome', await json(request));
    response.writeHead(200, { 'Content-Type': 'text/html' }).end(FIRST_TAB);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  // This profile has no updates, no telemetry and no blocker of pop-ups.
  const path = mkdtempSync(join(tmpdir(), 'cyclic-firefox-'));
  await createProfile('firefox', { path, preferences: {} });
  const args = ['--headless', '--no-remote', '--profile', path, `http://127.0.0.1:${server.address().port}/`];
  const firefox = spawn(executable, args, { stdio: 'ignore' });
  const kill = () => firefox.kill();
  process.once('exit', kill);
  const ended = once(firefox, 'exit').finally(() => {
    process.off('exit', kill);
    server.close();
    server.closeAllConnections();
    rmSync(path, { recursive: true, maxRetries: 5 });
  });
  const next = (name) =>
    Promise.race([once(events, name), ended.then(() => Promise.reject(new Error('Firefox has ended')))]);

  const [urls] = await next('ready');
  const show = (url) => urls.write(`data: ${JSON.stringify(url)}\n\n`);
  return {
    /** One page may be open at a time. `outcomeOf` gives the JSON that the page posts to its opener. */
    newPage: async () => ({
      async outcomeOf(url) {
        show(url);
        return (await next('outcome'))[0];
      },
      close: () => void show(null),
    }),
    async close() {
      kill();
      await ended;
    },
  };
}

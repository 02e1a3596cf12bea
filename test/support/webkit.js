// WebKitGTK as Debian ships it, driven by plain WebDriver requests. It has no headless mode, so it gets an X server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { findBrowser } from './browser-path.js';

const HOST = '127.0.0.1';
const TIMEOUT_MS = 240_000;

const isRunning = ({ exitCode, signalCode }) => exitCode === null && signalCode === null;

/** The driver cannot choose a port and tell it. */
async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Xvfb chooses a free display, and prints its number once it is ready. */
async function displayOf(xvfb) {
  // The whole line, since Xvfb dies if the pipe closes before it has written the end.
  for await (const number of createInterface(xvfb.stdout)) return `:${number}`;
  throw new Error('Xvfb did not start');
}

async function send(method, url, body) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
  return value;
}

async function until(failure, isSo) {
  const deadline = Date.now() + TIMEOUT_MS;
  while (!(await isSo())) {
    if (Date.now() > deadline) throw new Error(failure);
    await sleep(20);
  }
}

async function startSession(driver, origin) {
  await until('WebKitWebDriver did not start', () => {
    if (!isRunning(driver)) throw new Error('WebKitWebDriver ended as it started');
    return send('GET', `${origin}/status`).catch(() => false);
  });
  const capabilities = { alwaysMatch: { timeouts: { script: TIMEOUT_MS, pageLoad: TIMEOUT_MS } } };
  return `${origin}/session/${(await send('POST', `${origin}/session`, { capabilities })).sessionId}`;
}

/** As much of a Puppeteer page as the tests use. There is one window, so one page may be open at a time. */
function pageOf(session) {
  const isAt = (url) => {
    const script = "return location.href === arguments[0] && document.readyState === 'complete'";
    return send('POST', `${session}/execute/sync`, { script, args: [new URL(url).href] });
  };
  async function goto(url) {
    await send('POST', `${session}/url`, { url });
    // The driver may answer before the page has loaded.
    await until(`${url} did not load`, () => isAt(url));
  }
  return {
    goto,
    close: () => goto('about:blank'),
    async evaluate(run, argument) {
      const script = `const [argument, done] = arguments;
        (async () => (${run})(argument))().then(
          (result) => done(JSON.stringify({ result })),
          (error) => done(JSON.stringify({ error: error + '\\n' + error?.stack })));`;
      const args = [argument ?? null];
      const { result, error } = JSON.parse(await send('POST', `${session}/execute/async`, { script, args }));
      if (error) throw new Error(error);
      return result;
    },
  };
}

export async function launchWebKit() {
  const [xvfbPath, driverPath] = [findBrowser('XVFB', ['Xvfb']), findBrowser('WEBKIT_DRIVER', ['WebKitWebDriver'])];
  const home = mkdtempSync(join(tmpdir(), 'cyclic-webkit-'));
  const children = [];
  const kill = () => children.map((child) => child.kill());
  const start = (...args) => children[children.push(spawn(...args)) - 1];
  async function stop() {
    process.off('exit', kill);
    kill();
    await Promise.all(children.filter(isRunning).map((child) => once(child, 'exit')));
    rmSync(home, { recursive: true, maxRetries: 5 });
  }
  process.once('exit', kill);

  try {
    const xvfb = start(xvfbPath, ['-displayfd', '1', '-nolisten', 'tcp', '-noreset'], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const env = {
      ...process.env,
      DISPLAY: await displayOf(xvfb),
      GDK_BACKEND: 'x11',
      XDG_CACHE_HOME: home,
      XDG_DATA_HOME: home,
      NO_AT_BRIDGE: '1',
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    };
    const port = await freePort();
    const driver = start(driverPath, [`--host=${HOST}`, `--port=${port}`], { env, stdio: 'ignore' });
    // The driver would wait for ever for a browser that has no display.
    xvfb.once('exit', kill);
    const session = await startSession(driver, `http://${HOST}:${port}`);
    return { newPage: async () => pageOf(session), close: () => send('DELETE', session).finally(stop) };
  } catch (error) {
    await stop();
    throw error;
  }
}

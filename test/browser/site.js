import { once } from 'node:events';
import { createServer } from 'node:http';
import { build } from 'esbuild';

/** One module from `contents` and all that it imports, as from this folder. */
export async function bundled(contents) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  // The checkout's package.json says that no file has side effects, which is not so of a page's scripts.
  const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', write: false, ignoreAnnotations: true });
  return outputFiles[0].text;
}

/**
 * Serves a page with this `body` at `/`, under the policy that `?policy=` gives, and `scripts` by their paths.
 * `otherwise` answers the rest.
 */
export async function serve({ body = '', scripts, otherwise = (_request, response) => response.writeHead(404).end() }) {
  const server = createServer((request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    const send = (type, text) => response.writeHead(200, { 'Content-Type': `${type}; charset=utf-8` }).end(text);
    const policy = url.searchParams.get('policy');
    if (policy) response.setHeader('Content-Security-Policy', policy);
    if (url.pathname === '/') send('text/html', `<!doctype html><title>Test</title>${body}`);
    else if (url.pathname in scripts) send('text/javascript', scripts[url.pathname]);
    else otherwise(request, response, url);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

import { defineConfig, type Plugin } from 'vite';

/** No connection, frame or form may leave the page. Circuit drawings carry a `<style>`, and the library's workers are Blobs. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "form-action 'none'",
  "base-uri 'none'",
].join('; ');

/** Only the build gets the policy, because the development server talks to the page over a socket. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [{ tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY } }],
};

export default defineConfig({
  base: './',
  plugins: [contentSecurityPolicy],
  worker: { format: 'es' },
  // Vite does not look inside workers, and would reload the page on meeting the benchmark's peers.
  optimizeDeps: { entries: ['index.html', 'benchmark/workloads.ts'] },
  build: { outDir: '../build/demo', emptyOutDir: true, modulePreload: { polyfill: false } },
});

/** Runs a page's work on the JSON after its `#`. A driver reads the outcome, or else the tab that opened this one. */
export function publish(work) {
  const input = JSON.parse(decodeURIComponent(location.hash.slice(1)) || 'null');
  globalThis.outcome = work(input).then(
    (result) => ({ result }),
    (error) => ({ error: `${error}\n${error?.stack}` }),
  );
  globalThis.outcome.then((outcome) => opener?.postMessage(JSON.stringify(outcome), '*'));
}

/** `build`, but called again only when its argument, compared as JSON, differs from the last. */
export function memoizeLast<Key, Value>(build: (key: Key) => Value): (key: Key) => Value {
  let last: { json: string; value: Value } | undefined;
  return (key) => {
    const json = JSON.stringify(key);
    if (last?.json !== json) last = { json, value: build(key) };
    return last.value;
  };
}

// A measured case as text.

export const figure = (value) => String(Number(value.toPrecision(3)));

function duration(ms) {
  if (ms >= 1) return `${figure(ms)} ms`;
  return ms >= 1e-3 ? `${figure(ms * 1e3)} µs` : `${figure(ms * 1e6)} ns`;
}

export function throughput(bytes, ms) {
  const megabytes = bytes / ms / 1e3;
  return megabytes >= 1000 ? `${figure(megabytes / 1000)} GB/s` : `${figure(megabytes)} MB/s`;
}

const verdict = (met) => (met ? 'met' : 'MISSED');

export function report({ name, bytes, limitMs, results, skipped, notes = [] }) {
  const lines = results.map(({ name, ms, ratio, target }, i) => {
    const cells = [name.padEnd(34), duration(ms).padStart(9), (bytes ? throughput(bytes, ms) : '').padStart(11)];
    if (ratio) cells.push(`ours is ${figure(ratio)}×`.padEnd(15));
    if (target) cells.push(`target ${figure(target)}× ${verdict(ratio >= target)}`);
    if (i === 0 && limitMs) cells.push(`limit ${duration(limitMs)} ${verdict(ms <= limitMs)}`);
    return cells.join('  ').trimEnd();
  });
  lines.push(...skipped.map(({ name, reason }) => `${name.padEnd(34)}  skipped: ${reason}`), ...notes);
  return [name, ...lines.map((line) => `  ${line}`)].join('\n');
}

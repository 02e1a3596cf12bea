// The speed of each contender on this machine, as a chart and a table.
import { JobRunner } from '../jobs/runner.js';
import { axis, Chart, themeColour } from '../page/chart.js';
import { byId, tableRow } from '../page/dom.js';
import { formatMeasure } from '../page/format.js';
import type { Measurement, WorkloadName } from './measure.js';

const formatSize = (bytes: number): string =>
  bytes < 2 ** 20 ? `${bytes / 2 ** 10}\u00a0KiB` : `${bytes / 2 ** 20}\u00a0MiB`;

export function start(): void {
  const [work, size] = [byId('benchmark-work', HTMLSelectElement), byId('benchmark-size', HTMLSelectElement)];
  const runner = new JobRunner('benchmark');
  let timed: Extract<Measurement, { speed: number }>[] = [];

  const backgroundColor = ({ dataIndex }: { dataIndex: number }): string =>
    themeColour(timed[dataIndex]?.ours ? 'accent' : 'muted')();
  const chart = new Chart<'bar', number[]>(byId('benchmark-chart', HTMLCanvasElement), {
    type: 'bar',
    data: { datasets: [{ data: [], backgroundColor, maxBarThickness: 34, minBarLength: 2, borderRadius: 3 }] },
    options: {
      indexAxis: 'y',
      scales: {
        x: { ...axis('MB/s, longer is faster'), ticks: { maxRotation: 0, autoSkipPadding: 24 } },
        y: { grid: { display: false } },
      },
      plugins: { tooltip: { callbacks: { label: ({ raw }) => `${formatMeasure(Number(raw))} MB/s` } } },
    },
  });

  function show(measurements: Measurement[]): void {
    timed = measurements.filter((measurement) => 'speed' in measurement).sort((a, b) => b.speed - a.speed);
    chart.data.labels = timed.map(({ name }) => name);
    chart.data.datasets[0].data = timed.map(({ speed }) => speed);
    chart.update();
    const lag = (speed: number, place: number): string =>
      place === 0 ? 'fastest' : `${formatMeasure(timed[0].speed / speed)}× slower`;
    byId('benchmark-rows').replaceChildren(
      ...timed.map(({ name, speed, size }, place) =>
        tableRow(name, formatMeasure(speed), formatSize(size), lag(speed, place)),
      ),
      ...measurements.flatMap((measurement) =>
        'skipReason' in measurement ? tableRow(measurement.name, '–', '–', measurement.skipReason) : [],
      ),
    );
  }

  const run = (): void => runner.run('benchmark', { name: work.value as WorkloadName, size: Number(size.value) }, show);
  for (const select of [work, size]) select.addEventListener('input', run);
  byId('benchmark-run').addEventListener('click', run);
  run();
}

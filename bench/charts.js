// The charts of docs/performance.md.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { init } from 'echarts';
import { throughput } from './report.js';

/** Each file, and the cases that are its panels. */
const CHARTS = {
  'speed-crc.svg': ['CRC-32, 64 B', 'CRC-32, 1 MiB', 'CRC-32, 64 MiB', 'CRC-64/NVME, 1 MiB'],
  'speed-reed-solomon.svg': ['encode', 'decode, clean', 'decode, 16 errors a block'].map(
    (work) => `RS(255,223), 1 MiB: ${work}`,
  ),
};

const [ROW, HEADING] = [22, 44];
const [OURS, THEIRS, INK] = ['#2563c9', '#aab2bd', '#24292f'];

export function toSvg(option, height) {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: 680, height });
  chart.setOption({ animation: false, backgroundColor: '#fff', ...option });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return `${svg}\n`;
}

function draw(cases) {
  const option = { title: [], grid: [], xAxis: [], yAxis: [], series: [] };
  let top = 0;
  for (const [panel, { name, bytes, results }] of cases.entries()) {
    // The copy is a ceiling and not a contender, and its bar would flatten the others.
    const bars = results.filter((result) => result.name !== 'the copy alone').toSorted((a, b) => b.ms - a.ms);
    option.title.push({ text: name, left: 12, top: top + 14, textStyle: { fontSize: 14, color: INK } });
    option.grid.push({ top: top + HEADING, height: ROW * bars.length, left: 170, right: 90 });
    option.xAxis.push({ gridIndex: panel, show: false, max: 'dataMax' });
    option.yAxis.push({
      gridIndex: panel,
      data: bars.map((bar) => bar.name),
      axisTick: { show: false },
      axisLabel: { color: INK },
    });
    const data = bars.map((bar) => ({
      value: bytes / bar.ms,
      itemStyle: { color: bar === results[0] ? OURS : THEIRS },
      label: { show: true, position: 'right', color: INK, formatter: throughput(bytes, bar.ms) },
    }));
    option.series.push({ type: 'bar', xAxisIndex: panel, yAxisIndex: panel, silent: true, data });
    top += HEADING + ROW * bars.length;
  }
  return toSvg(option, top + 16);
}

export function writeCharts(cases, folder) {
  mkdirSync(folder, { recursive: true });
  for (const [file, names] of Object.entries(CHARTS)) {
    const panels = names.map((name) => cases.find((each) => each.name === name));
    if (panels.every(Boolean)) writeFileSync(join(folder, file), draw(panels));
  }
}

// A CRC's Hamming distance against the length of the message, as a chart and a table.

import type { CrcModel } from 'cyclic-codes';
import { hexParameter } from '../../src/text/model-line.js';
import { JobRunner } from '../jobs/runner.js';
import { axis, Chart, themeColour } from '../page/chart.js';
import { byId, tableRow } from '../page/dom.js';
import { formatCount, formatPowerOfTen } from '../page/format.js';
import type { DistanceLimit } from './jobs.js';

/** The message lengths, in bits, that share a Hamming distance. Unless it is `exact`, theirs may be greater. */
interface Step {
  distance: number;
  from: number;
  to: number;
  exact: boolean;
}

/** The staircase of distance against length, shortest messages first. The last step ends at Infinity. */
function stepsOf(limits: readonly DistanceLimit[]): Step[] {
  const steps = limits.map(({ distance, dataBits }, i) => {
    // A message has exactly this distance only if it is known to be too long for the next.
    const next: DistanceLimit | undefined = limits[i + 1];
    return { distance, from: (next?.dataBits ?? 0) + 1, to: dataBits, exact: next?.exact ?? false };
  });
  return steps.filter(({ from, to }) => from <= to && from < Infinity).reverse();
}

type Point = { x: number; y: number; step: Step };

const distanceText = ({ distance, exact }: Step): string => (exact ? `${distance}` : `at least ${distance}`);

function lengthsText({ from, to }: Step): string {
  if (to === Infinity) return `${formatCount(from)} and up`;
  return from === to ? formatCount(from) : `${formatCount(from)} to ${formatCount(to)}`;
}

function emptyChart(): Chart<'line', Point[]> {
  const line = (label: string, colour: () => string, borderDash: number[]) => ({
    label,
    data: [],
    borderColor: colour,
    pointBackgroundColor: colour,
    backgroundColor: 'transparent',
    borderDash,
    borderWidth: 2,
    pointRadius: 2,
  });
  const stepOf = ({ raw }: { raw: unknown }): Step => (raw as Point).step;
  return new Chart<'line', Point[]>(byId('distance-chart', HTMLCanvasElement), {
    type: 'line',
    data: {
      datasets: [line('Exact', themeColour('accent'), []), line('Lower bound', themeColour('doubtful'), [5, 4])],
    },
    options: {
      interaction: { mode: 'nearest', intersect: false },
      scales: {
        x: {
          ...axis('Message length in bits'),
          type: 'logarithmic',
          min: 1,
          afterBuildTicks(scale) {
            scale.ticks = Array.from({ length: Math.round(Math.log10(scale.max)) + 1 }, (_, i) => ({ value: 10 ** i }));
          },
          ticks: { maxRotation: 0, callback: (bits) => formatPowerOfTen(Math.round(Math.log10(Number(bits)))) },
        },
        y: { ...axis('Hamming distance'), min: 0, grace: 1, ticks: { precision: 0 } },
      },
      plugins: {
        legend: { labels: { boxHeight: 0 } },
        tooltip: {
          displayColors: false,
          filter: (_, index) => index === 0,
          callbacks: {
            title: (items) => items.map((item) => `Distance ${distanceText(stepOf(item))}`),
            label: (item) => `Bits: ${lengthsText(stepOf(item))}`,
          },
        },
      },
    },
  });
}

/** Starts the panel, and returns a function that charts a model. */
export function distancePanel(): (model: CrcModel) => void {
  const runner = new JobRunner('distance');
  const chart = emptyChart();
  let charted: string | undefined;

  function show(steps: Step[]): void {
    // The last step has no end, so it is drawn for at least a decade.
    const edge = 10 ** Math.ceil(Math.log10(steps[steps.length - 1].from) + 1);
    const corners = (step: Step): Point[] =>
      [step.from, Math.min(step.to + 1, edge)].map((x) => ({ x, y: step.distance, step }));
    // A NaN breaks the line where the other line takes over.
    const line = (exact: boolean): Point[] =>
      steps.flatMap(corners).map((point) => (point.step.exact === exact ? point : { ...point, y: Number.NaN }));
    chart.data.datasets[0].data = line(true);
    chart.data.datasets[1].data = line(false);
    Object.assign(chart.options.scales?.x ?? {}, { max: edge });
    const hasBounds = steps.some(({ exact }) => !exact);
    Object.assign(chart.options.plugins?.legend ?? {}, { display: hasBounds });
    chart.update();
    byId('distance-bounds').hidden = !hasBounds;
    byId('distance-rows').replaceChildren(...steps.map((step) => tableRow(distanceText(step), lengthsText(step))));
  }

  return (model) => {
    const polynomial = `width=${model.width} poly=${hexParameter(model.poly, model.width)}`;
    byId('distance-model').textContent = model.name ?? polynomial;
    // The distance depends only on the polynomial, and a search can take seconds.
    if (polynomial !== charted) runner.run('distances', model, (limits) => show(stepsOf(limits)));
    charted = polynomial;
  };
}

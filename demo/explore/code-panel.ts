// What the chosen code is: its parameters, polynomials, matrices and weights.
import { showRow } from '../../src/text/words.js';
import type { ResultOf } from '../jobs/jobs.js';
import { JobRunner } from '../jobs/runner.js';
import { axis, Chart, themeColour } from '../page/chart.js';
import { byId, scrollRegion, showFacts, tableRow, withPowers } from '../page/dom.js';
import { formatCount, formatPowerOfTen } from '../page/format.js';
import type { CodeChoice } from './jobs.js';

/** Bars rise from below 10^0, so that a count of one shows. */
const FLOOR = -0.4;

/** A count may be too large for a double, so the chart is given logarithms. */
function log10(count: bigint): number {
  const digits = String(count);
  return digits.length + Math.log10(Number(`0.${digits}`));
}

function matrixText(rows: number[][], q: number): string {
  return rows.map((row) => showRow(row, { order: q })).join('\n') || 'No rows';
}

function distanceFacts({ k }: CodeChoice, { distance, bchBound }: ResultOf<'findWeights'>): Record<string, string> {
  if (k === 0) return { 'Distance d': 'none: one codeword' };
  const prefix = distance === undefined ? 'at least ' : '';
  const d = distance ?? bchBound;
  return { 'Distance d': `${prefix}${d}`, 'Corrects t': `${prefix}${(d - 1) >> 1}`, 'BCH bound': `${bchBound}` };
}

/** Starts the panel, and returns a function that sets its code. */
export function codePanel(): (choice: CodeChoice | undefined) => void {
  const systematic = byId('code-systematic', HTMLInputElement);
  const [codeRunner, weightRunner] = [new JobRunner('code'), new JobRunner('weight')];
  let current: CodeChoice | undefined;
  let counts: bigint[] = [];

  const chart = new Chart<'bar', (number | null)[]>(byId('weight-chart', HTMLCanvasElement), {
    type: 'bar',
    data: { datasets: [{ data: [], base: FLOOR, backgroundColor: themeColour('accent') }] },
    options: {
      scales: {
        x: { ...axis('Weight'), grid: { display: false }, ticks: { maxRotation: 0 } },
        y: {
          ...axis('Codewords'),
          type: 'linear',
          min: FLOOR,
          ticks: { precision: 0, callback: (power) => (Number(power) < 0 ? null : formatPowerOfTen(Number(power))) },
        },
      },
      plugins: { tooltip: { callbacks: { label: ({ dataIndex }) => formatCount(counts[dataIndex]) } } },
    },
  });

  function showWeights(choice: CodeChoice, result: ResultOf<'findWeights'>): void {
    counts = result.weights ?? [];
    showFacts(byId('weight-facts'), distanceFacts(choice, result));
    byId('weight-known').hidden = !result.weights;
    byId('weight-unknown').hidden = Boolean(result.weights);
    chart.data.labels = counts.map((_, weight) => weight);
    chart.data.datasets[0].data = counts.map((count) => (count > 0n ? log10(count) : null));
    chart.update();
    const rows = counts.flatMap((count, weight) => (count > 0n ? tableRow(String(weight), formatCount(count)) : []));
    byId('weight-rows').replaceChildren(...rows);
  }

  function describe(choice: CodeChoice): void {
    codeRunner.run('describeCode', { choice, systematic: systematic.checked }, (code) => {
      showFacts(byId('code-facts'), {
        'Length n': String(choice.n),
        'Dimension k': String(choice.k),
        'Longest burst': String(code.maxBurst),
        'Generator g': scrollRegion(withPowers(code.generator), 'Generator'),
        'Check polynomial h': scrollRegion(withPowers(code.checkPolynomial), 'Check polynomial'),
      });
      byId('code-generator-matrix').textContent = matrixText(code.generatorMatrix, choice.q);
      byId('code-check-matrix').textContent = matrixText(code.parityCheckMatrix, choice.q);
    });
  }

  systematic.addEventListener('input', () => current && describe(current));
  return (choice) => {
    current = choice;
    if (choice) {
      describe(choice);
      weightRunner.run('findWeights', choice, (result) => showWeights(choice, result));
    } else for (const runner of [codeRunner, weightRunner]) runner.clear();
  };
}

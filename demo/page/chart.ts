// Chart.js, with the parts that the views use and the page's own colours.
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
} from 'chart.js';

/** A colour of styles/theme.css. It is a function, so that each redraw reads the scheme in force. */
export const themeColour = (name: 'accent' | 'muted' | 'line' | 'doubtful') => (): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

export const axis = (text: string) => ({ title: { display: true, text } });

Chart.register(BarController, BarElement, LineController, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, LogarithmicScale, Legend, Tooltip);
Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false, locale: 'en' });
Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;

const muted = { color: themeColour('muted') };
Chart.defaults.set('scale', {
  title: muted,
  ticks: muted,
  grid: { color: themeColour('line') },
  border: { display: false },
});
Chart.defaults.set('plugins.legend', { display: false, labels: muted });

matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
  for (const chart of Object.values(Chart.instances)) chart.update();
});

export { Chart };

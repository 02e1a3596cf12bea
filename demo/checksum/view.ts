import { distancePanel } from './distance-panel.js';
import { identifyPanel } from './identify-panel.js';
import { sumPanel } from './sum-panel.js';

/** The chart follows whichever came last: the model that was chosen, or the one that was identified. */
export function start(): void {
  const chartModel = distancePanel();
  const chooseModel = sumPanel(chartModel);
  identifyPanel(chartModel, chooseModel);
}

import { joinPanel } from './join-panel.js';
import { splitPanel } from './split-panel.js';

export function start(): void {
  splitPanel(joinPanel());
}

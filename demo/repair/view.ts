import { createPanel } from './create-panel.js';
import { repairPanel } from './repair-panel.js';

export function start(): void {
  createPanel();
  repairPanel();
}

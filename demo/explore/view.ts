import { circuitPanel } from './circuit-panel.js';
import { codePanel } from './code-panel.js';
import { factorPanel } from './factor-panel.js';
import { wordPanel } from './word-panel.js';

export function start(): void {
  const panels = [codePanel(), wordPanel(circuitPanel())];
  factorPanel((choice) => {
    for (const setCode of panels) setCode(choice);
  });
}

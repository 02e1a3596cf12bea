import { codecPanel } from './codec-panel.js';
import { filePanel } from './file-panel.js';
import { picturePanel } from './picture-panel.js';

export function start(): void {
  const panels = [picturePanel(), filePanel()];
  codecPanel((choice) => {
    for (const setCodec of panels) setCodec(choice);
  });
}

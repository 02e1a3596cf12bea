// The chosen CRC as C and as Verilog.
import type { CAlgorithm, CrcModel } from 'cyclic-codes';
import { JobRunner } from '../jobs/runner.js';
import { copyButton } from '../page/copy-button.js';
import { byId } from '../page/dom.js';
import { readInteger } from '../page/fields.js';

/** Starts the panel, and returns a function that sets its model. */
export function generatePanel(): (model: CrcModel) => void {
  const [nameInput, widthInput] = [byId('generate-name', HTMLInputElement), byId('generate-width', HTMLInputElement)];
  const algorithms = byId('generate-algorithm', HTMLSelectElement);
  const stream = byId('generate-stream', HTMLInputElement);
  const [c, verilog] = [new JobRunner('c'), new JobRunner('verilog')];
  let model: CrcModel | undefined;

  const show = (id: string, language: string) => (code: string) => {
    byId(`${id}-code`).textContent = code;
    byId(`${id}-copy`).replaceChildren(copyButton(`the ${language}`, code));
  };

  function update(): void {
    if (!model) return;
    const [name, dataWidth] = [nameInput.value.trim() || undefined, readInteger(widthInput)];
    byId('generate-model').textContent = model.name ?? `A custom model of ${model.width} bits`;
    c.queue('writeC', { model, name, algorithm: algorithms.value as CAlgorithm }, show('c', 'C'));
    if (dataWidth)
      verilog.queue('writeVerilog', { model, name, dataWidth, stream: stream.checked }, show('verilog', 'Verilog'));
    else verilog.clear();
  }

  for (const control of [nameInput, widthInput, algorithms, stream]) control.addEventListener('input', update);
  return (chosen) => {
    model = chosen;
    update();
  };
}

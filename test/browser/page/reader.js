// Does what a reader of docs/browser.md would: chooses a file, runs an example, and looks at what came of it.
import { crc32 } from 'cyclic-codes/crc';
import { publish } from '../../package/consumer/publish.js';
import { pickNewFolder } from './disk.js';

async function choose(url) {
  const transfer = new DataTransfer();
  transfer.items.add(new File([await (await fetch(url)).arrayBuffer()], 'data.bin'));
  document.querySelector('input').files = transfer.files;
}

/** The CRC of each file that is not empty. */
async function sumsIn(folder) {
  const sums = {};
  for await (const handle of folder.values()) {
    const bytes = await (await handle.getFile()).arrayBuffer();
    if (bytes.byteLength > 0) sums[handle.name] = crc32(bytes);
  }
  return sums;
}

/** If it `cancels`, the button is pressed as soon as the bar moves. */
publish(async ({ script, input, cancels }) => {
  await choose(input);
  const folder = await pickNewFolder();
  const bar = document.querySelector('progress');
  if (cancels) new MutationObserver(() => document.querySelector('#cancel').click()).observe(bar, { attributes: true });
  const printed = [];
  console.log = (line) => printed.push(line);
  const error = await import(script).then(
    () => null,
    ({ name }) => name,
  );
  return { error, printed, progress: bar.value, saved: await sumsIn(folder) };
});

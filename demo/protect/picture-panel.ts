// The built-in picture, damaged and repaired side by side.
import { Runner } from '../jobs/runner.js';
import { byId, verdict } from '../page/dom.js';
import { counted, formatCount } from '../page/format.js';
import type { CodecChoice } from './codecs.js';
import { addNoise, noDamage, type Point, scratch, scratchAtRandom } from './damage.js';
import { paintPicture } from './picture.js';
import type { RepairedPicture } from './picture-job.js';
import { PIXEL_BYTES, WIDTH } from './sheet.js';

type Colour = readonly [red: number, green: number, blue: number];

const FAILED: Colour = [255, 40, 60];
const MISLED: Colour = [255, 200, 0];

/** Draws bytes as pixels, each mixed with the colour that `tintOf` gives it, if any. */
function draw(canvas: HTMLCanvasElement, bytes: Uint8Array, tintOf?: (pixel: number) => Colour | undefined): void {
  const pixels = Math.ceil(bytes.length / PIXEL_BYTES);
  const image = new ImageData(WIDTH, Math.ceil(pixels / WIDTH));
  for (let pixel = 0; pixel < pixels; pixel++) {
    const tint = tintOf?.(pixel);
    for (let channel = 0; channel < PIXEL_BYTES; channel++) {
      const byte = bytes[pixel * PIXEL_BYTES + channel] ?? 0;
      image.data[4 * pixel + channel] = tint ? (byte + 2 * tint[channel]) / 3 : byte;
    }
    image.data[4 * pixel + 3] = 0xff;
  }
  [canvas.width, canvas.height] = [image.width, image.height];
  canvas.getContext('2d')?.putImageData(image, 0, 0);
}

function summary({ damagedBytes, blocks, failedBlocks, misledPixels }: RepairedPicture): HTMLElement {
  if (damagedBytes === 0) return verdict('good', 'No damage.');
  const damage = `${counted(damagedBytes, 'byte')} damaged.`;
  const misled = misledPixels.reduce((count, flag) => count + flag, 0);
  if (failedBlocks + misled === 0) return verdict('good', `${damage} The picture is restored exactly.`);
  const failures = `${formatCount(failedBlocks)} of ${counted(blocks, 'block')} failed.`;
  const unseen = misled > 0 ? ` The decoder was misled in ${counted(misled, 'pixel')}.` : '';
  return verdict('bad', `${damage} ${failures}${unseen} Try a greater depth or a stronger code.`);
}

/** Starts the panel, and returns a function that sets its codec. */
export function picturePanel(): (choice: CodecChoice | undefined) => void {
  const sheet = byId('picture-received', HTMLCanvasElement);
  const runner = new Runner('picture');
  const picture = paintPicture();
  let choice: CodecChoice | undefined;
  let damage = noDamage();
  let pen: Point | undefined;

  function show(result: RepairedPicture): void {
    const { received, repaired, failedPixels, misledPixels } = result;
    draw(sheet, received);
    draw(byId('picture-repaired', HTMLCanvasElement), repaired, (pixel) => {
      if (failedPixels[pixel]) return FAILED;
      return misledPixels[pixel] ? MISLED : undefined;
    });
    byId('picture-summary').replaceChildren(summary(result));
  }

  function repair(): void {
    if (choice) runner.queue('repairPicture', { choice, picture, damage }, show);
    else runner.clear();
  }

  function scratchTo({ clientX, clientY }: PointerEvent): void {
    const { left, top, width } = sheet.getBoundingClientRect();
    const point: Point = [((clientX - left) * WIDTH) / width, ((clientY - top) * WIDTH) / width];
    scratch(damage, pen ?? point, point);
    pen = point;
    repair();
  }

  sheet.addEventListener('pointerdown', (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    sheet.setPointerCapture(event.pointerId);
    pen = undefined;
    scratchTo(event);
  });
  sheet.addEventListener('pointermove', (event) => sheet.hasPointerCapture(event.pointerId) && scratchTo(event));

  const actions = {
    'picture-scratch': () => scratchAtRandom(damage),
    'picture-noise': () => addNoise(damage),
    'picture-clear': () => {
      damage = noDamage();
    },
  };
  for (const [id, act] of Object.entries(actions)) {
    byId(id).addEventListener('click', () => {
      act();
      repair();
    });
  }

  // The default code repairs most of the steep scratches as it is, and the level one too at a depth of 16.
  scratch(damage, [18, 8], [62, 160]);
  scratch(damage, [226, 12], [176, 142]);
  scratch(damage, [110, 23], [130, 25]);
  return (chosen) => {
    choice = chosen;
    runner.interrupt();
    repair();
  };
}

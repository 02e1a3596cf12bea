// The built-in picture, damaged and repaired side by side.

import { JobRunner } from '../jobs/runner.js';
import { byId, verdict } from '../page/dom.js';
import { formatCount, formatQuantity } from '../page/format.js';
import type { CodecChoice } from './codecs.js';
import {
  addNoise,
  HEIGHT,
  noDamage,
  PIXEL_BYTES,
  type Point,
  scratch,
  scratchAtRandom,
  WIDTH,
} from './encoded-image.js';
import type { RepairedPicture } from './picture-job.js';

type Colour = readonly [red: number, green: number, blue: number];

const FAILED: Colour = [255, 40, 60];
const MISLED: Colour = [255, 200, 0];

const HORIZON = 104;

/** The built-in picture, a lake at dusk, as red, green and blue bytes. */
function paintPicture(): Uint8Array {
  const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d') as OffscreenCanvasRenderingContext2D;
  const band = (top: number, bottom: number, colours: string[]): void => {
    const gradient = context.createLinearGradient(0, top, 0, bottom);
    for (const [i, colour] of colours.entries()) gradient.addColorStop(i / (colours.length - 1), colour);
    context.fillStyle = gradient;
    context.fillRect(0, top, WIDTH, bottom - top);
  };
  const shape = (colour: string, path: string): void => {
    context.fillStyle = colour;
    context.fill(new Path2D(path));
  };

  band(0, HORIZON, ['#16306b', '#4d6fb3', '#f0b27c']);
  shape('#ffe6a3', 'M146 66a19 19 0 1 0 38 0a19 19 0 1 0-38 0');
  shape('#54608f', 'M0 78L34 46L58 68L84 38L132 88L160 76L188 86L218 60L240 76V104H0z');
  shape('#2f3d68', 'M0 92L28 76L66 96L104 80L150 102L200 94L240 84V104H0z');
  band(HORIZON, HEIGHT, ['#4b83a6', '#12304f']);
  for (let i = 0; i < 7; i++)
    shape('#ffe6a399', `M${147 + 2 * i} ${HORIZON + 3 + 5 * i}h${36 - 4 * i}v1.5h${4 * i - 36}z`);
  shape('#f6ead2', 'M72 96V126H52zM75 104V126H88z');
  shape('#0c1b30', 'M50 129H92L85 136H57z');

  return Uint8Array.from(context.getImageData(0, 0, WIDTH, HEIGHT).data.filter((_, i) => i % 4 !== 3));
}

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
  const damage = `${formatQuantity(damagedBytes, 'byte')} damaged.`;
  const misled = misledPixels.reduce((count, flag) => count + flag, 0);
  if (failedBlocks + misled === 0) return verdict('good', `${damage} The picture is restored exactly.`);
  const failures = `${formatCount(failedBlocks)} of ${formatQuantity(blocks, 'block')} failed.`;
  const unseen = misled > 0 ? ` The decoder was misled in ${formatQuantity(misled, 'pixel')}.` : '';
  return verdict('bad', `${damage} ${failures}${unseen} Try a greater depth or a stronger code.`);
}

/** Starts the panel, and returns a function that sets its codec. */
export function picturePanel(): (choice: CodecChoice | undefined) => void {
  const canvas = byId('picture-received', HTMLCanvasElement);
  const runner = new JobRunner('picture');
  const picture = paintPicture();
  let choice: CodecChoice | undefined;
  let damage = noDamage();
  let lastPoint: Point | undefined;

  function show(result: RepairedPicture): void {
    const { received, repaired, failedPixels, misledPixels } = result;
    draw(canvas, received);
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
    const { left, top, width } = canvas.getBoundingClientRect();
    const point: Point = [((clientX - left) * WIDTH) / width, ((clientY - top) * WIDTH) / width];
    scratch(damage, lastPoint ?? point, point);
    lastPoint = point;
    repair();
  }

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    canvas.setPointerCapture(event.pointerId);
    lastPoint = undefined;
    scratchTo(event);
  });
  canvas.addEventListener('pointermove', (event) => canvas.hasPointerCapture(event.pointerId) && scratchTo(event));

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

  // The default code repairs all three at its default depth. At a depth of 1 the level one defeats it.
  scratch(damage, [18, 8], [62, 160]);
  scratch(damage, [226, 12], [176, 142]);
  scratch(damage, [114, 23], [124, 25]);
  return (chosen) => {
    choice = chosen;
    runner.interrupt();
    repair();
  };
}

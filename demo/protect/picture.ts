import { HEIGHT, WIDTH } from './sheet.js';

const HORIZON = 104;

/** The built-in picture, a lake at dusk, as red, green and blue bytes. */
export function paintPicture(): Uint8Array {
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

// The symbols of a circuit diagram, as SVG. Everything is drawn in the current colour with no fills behind it, so
// that a drawing suits the page that it is put in. There are no ids, so that a page may hold many.

export type Point = readonly [x: number, y: number];

/** The radius of an adder. */
export const ADDER_RADIUS = 10;
const FONT_SIZE = 15;
const MARGIN = 12;
const ARROW_LENGTH = 8;

/** A standalone SVG file inherits no colours, so it sets its own. Inside a page, `svg:root` matches nothing. */
const STANDALONE_STYLE =
  'svg:root{color:#1f2328;background:#fff}@media(prefers-color-scheme:dark){svg:root{color:#e6edf3;background:#0d1117}}';

/** The radius of the circle that multiplies by a constant. */
export function scalerRadius(constant: number | string): number {
  return Math.max(12, 4 * String(constant).length + 5);
}

/** An upper estimate, since the font depends on the viewer. */
export function textWidth(text: string): number {
  return Math.ceil(text.replace(/[_^]/g, '').length * FONT_SIZE * 0.56);
}

/** Sets lone letters in italics, raises the digits after ^ and lowers those after _. */
function typeset(text: string): string {
  return text
    .replace(/(?<![a-z])[a-z](?![a-z])/gi, '<tspan font-style="italic">$&</tspan>')
    .replace(/([_^])(\d+)(.?)/g, (_, mark, digits, next) => {
      const shift = mark === '^' ? -6 : 4;
      return `<tspan dy="${shift}" font-size="11">${digits}</tspan>${next && `<tspan dy="${-shift}">${next}</tspan>`}`;
    });
}

/** A drawing that grows to hold what is put on it. Its text comes from numbers and fixed words, never from a user. */
export class Diagram {
  readonly #strokes: string[] = [];
  readonly #fills: string[] = [];
  readonly #bounds = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };

  wire(...points: Point[]): void {
    for (const [x, y] of points) this.#extendBounds(x, y, 0, 0);
    this.#strokes.push(`<path d="M${points.map((point) => point.join(' ')).join('L')}"/>`);
  }

  /** A wire that ends in an arrowhead. Its last segment must be horizontal or vertical. */
  arrow(...points: Point[]): void {
    const [[fromX, fromY], [x, y]] = points.slice(-2);
    const [dx, dy] = [Math.sign(x - fromX), Math.sign(y - fromY)];
    const [baseX, baseY] = [x - ARROW_LENGTH * dx, y - ARROW_LENGTH * dy];
    this.wire(...points.slice(0, -1), [baseX, baseY]);
    this.#extendBounds(x, y, 3, 3);
    this.#fills.push(`<path d="M${x} ${y}L${baseX + 3 * dy} ${baseY + 3 * dx}L${baseX - 3 * dy} ${baseY - 3 * dx}z"/>`);
  }

  /** Where wires join. */
  dot(x: number, y: number): void {
    this.#fills.push(`<circle cx="${x}" cy="${y}" r="2.8"/>`);
  }

  circle(x: number, y: number, radius: number): void {
    this.#extendBounds(x, y, radius, radius);
    this.#strokes.push(`<circle cx="${x}" cy="${y}" r="${radius}"/>`);
  }

  adder(x: number, y: number): void {
    this.circle(x, y, ADDER_RADIUS);
    this.#strokes.push(`<path d="M${x - 5} ${y}h10M${x} ${y - 5}v10"/>`);
  }

  /** Multiplication by a constant. */
  scaler(x: number, y: number, constant: number | string): void {
    this.circle(x, y, scalerRadius(constant));
    this.label(x, y, String(constant));
  }

  /** A box between two x, centred on y. */
  box(left: number, right: number, y: number, text = ''): void {
    this.#extendBounds((left + right) / 2, y, (right - left) / 2, 17);
    this.#strokes.push(
      `<rect x="${left}" y="${y - 17}" width="${right - left}" height="34" fill="currentColor" fill-opacity=".07"/>`,
    );
    if (text) this.label((left + right) / 2, y, text);
  }

  /** Text, centred on y. */
  label(x: number, y: number, text: string, anchor: 'start' | 'middle' | 'end' = 'middle'): void {
    const half = textWidth(text) / 2;
    this.#extendBounds(x + { start: half, middle: 0, end: -half }[anchor], y, half, 10);
    this.#fills.push(`<text x="${x}" y="${y + 5}" text-anchor="${anchor}">${typeset(text)}</text>`);
  }

  /** The finished drawing, with lines of caption below it. The first is also its title. */
  toSvg(captions: string[]): string {
    const bounds = this.#bounds;
    const [centre, below] = [Math.round((bounds.left + bounds.right) / 2), bounds.bottom + 28];
    for (const [i, caption] of captions.entries()) this.label(centre, below + 22 * i, caption);
    const [left, top] = [Math.floor(bounds.left) - MARGIN, Math.floor(bounds.top) - MARGIN];
    const [width, height] = [Math.ceil(bounds.right) + MARGIN - left, Math.ceil(bounds.bottom) + MARGIN - top];
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" ` +
        `viewBox="${left} ${top} ${width} ${height}">`,
      `<title>${captions[0]}</title>`,
      `<style>${STANDALONE_STYLE}</style>`,
      '<g fill="none" stroke="currentColor" stroke-width="1.4">',
      ...this.#strokes,
      '</g>',
      `<g fill="currentColor" font-family="Cambria, 'Times New Roman', Times, serif" font-size="${FONT_SIZE}">`,
      ...this.#fills,
      '</g>',
      '</svg>\n',
    ].join('\n');
  }

  #extendBounds(x: number, y: number, halfWidth: number, halfHeight: number): void {
    const bounds = this.#bounds;
    bounds.left = Math.min(bounds.left, x - halfWidth);
    bounds.right = Math.max(bounds.right, x + halfWidth);
    bounds.top = Math.min(bounds.top, y - halfHeight);
    bounds.bottom = Math.max(bounds.bottom, y + halfHeight);
  }
}

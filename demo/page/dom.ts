// Finds and makes elements. A string always becomes a text node, so nothing that a user gives is read as markup.

export type Content = Node | string;

/** The element with this id in index.html, which must be of this type. */
export function byId(id: string): HTMLElement;
export function byId<T extends HTMLElement>(id: string, type: new () => T): T;
export function byId(id: string, type = HTMLElement): HTMLElement {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new TypeError(`the page has no ${type.name} with the id ${id}`);
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Content[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Lets the keyboard reach a box that scrolls, under a name. Not every browser does that by itself. */
export function scrollRegion(box: HTMLElement, name: string): HTMLElement {
  box.tabIndex = 0;
  box.ariaLabel = name;
  // A label needs a role, which a list has already.
  if (!(box instanceof HTMLUListElement)) box.role = 'group';
  return box;
}

/** A table row whose first cell is its heading. */
export function tableRow(heading: Content, ...cells: Content[]): HTMLTableRowElement {
  const data = cells.map((cell) => element('td', {}, cell));
  return element('tr', {}, element('th', { scope: 'row' }, heading), ...data);
}

/** Fills a `<dl>`. */
export function showFacts(list: HTMLElement, facts: Record<string, Content>): void {
  const pair = ([term, value]: [string, Content]) =>
    element('div', {}, element('dt', {}, term), element('dd', {}, value));
  list.replaceChildren(...Object.entries(facts).map(pair));
}

/** A sentence that reports an outcome, coloured by how it went. */
export function verdict(tone: 'good' | 'doubtful' | 'bad', text: string): HTMLElement {
  return element('p', { className: `verdict ${tone}` }, text);
}

/** A remark in small print. */
export function hint(text: string): HTMLElement {
  return element('p', { className: 'hint' }, text);
}

/** Text in which the digits after each ^ are raised. */
export function withPowers(text: string): HTMLElement {
  const parts = text.split(/\^(\d+)/).map((part, i) => (i % 2 ? element('sup', {}, part) : part));
  return element('span', { className: 'formula' }, ...parts);
}

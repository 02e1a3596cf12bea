// Reads form controls, and shows what is wrong with one beside it.
import { element } from './dom.js';
import { formatCount } from './format.js';

/** Shows `message` under the control. With none, it clears the error. */
export function setError(control: HTMLElement, message?: string): void {
  const id = `${control.id}-error`;
  document.getElementById(id)?.remove();
  control.ariaInvalid = message ? 'true' : null;
  control.removeAttribute('aria-describedby');
  if (!message) return;
  control.closest('.field')?.append(element('p', { id, className: 'error', role: 'alert' }, message));
  control.setAttribute('aria-describedby', id);
}

/** What `parse` makes of the control's text. If it throws, the reason is shown and there is no value. */
export function readField<T>(
  control: HTMLInputElement | HTMLTextAreaElement,
  parse: (text: string) => T,
): T | undefined {
  try {
    const value = parse(control.value);
    setError(control);
    return value;
  } catch (error) {
    setError(control, (error as Error).message);
    return undefined;
  }
}

/** A whole number from the input's `min` to its `max`. */
export function readInteger(input: HTMLInputElement): number | undefined {
  const [value, min, max] = [input.valueAsNumber, Number(input.min), Number(input.max)];
  return readField(input, () => {
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw new RangeError(`Enter a whole number from ${formatCount(min)} to ${formatCount(max)}.`);
  });
}

/** The value of the checked radio button in `group`. */
export function readChoice(group: HTMLElement): string | undefined {
  return group.querySelector<HTMLInputElement>(':checked')?.value;
}

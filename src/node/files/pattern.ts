// Patterns of the shell's kind: * and ? within a name, ** across folders, [a-z], [!a-z], and \ before a character
// that is to mean itself. A pattern may come from someone else's file, so it is never made a regular expression, which
// could take hours over one name.

const TOKENS = /\*\*\/|\*\*|\[[!^]?\]?[^\]]*\]|\\?./gsu;

function isInClass(token: string, character: string): boolean {
  const isNegated = /^\[[!^]/.test(token);
  const point = (text: string): number => text.codePointAt(0) as number;
  const ranges = [...token.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu)];
  return (
    isNegated !==
    ranges.some(([, low, high = low]) => point(low) <= point(character) && point(character) <= point(high))
  );
}

function matchesOne(token: string, character: string): boolean {
  if (token === '?') return character !== '/';
  if (token.length > 2 && token[0] === '[') return character !== '/' && isInClass(token, character);
  return token === character || token === `\\${character}`;
}

/** Whether all of `path`, which has `/` between its folders, fits the pattern. */
export function matchesPattern(pattern: string, path: string): boolean {
  const characters = [...path];
  // For each length, whether the tokens so far match that much of the path.
  let fits = [true, ...characters.map(() => false)];
  for (const [token] of pattern.matchAll(TOKENS)) {
    const next = [token[0] === '*' && fits[0]];
    let hasFit = fits[0];
    for (const [i, character] of characters.entries()) {
      if (token === '*') next.push(fits[i + 1] || (next[i] && character !== '/'));
      else if (token[0] === '*') next.push(fits[i + 1] || (hasFit && (token === '**' || character === '/')));
      else next.push(fits[i] && matchesOne(token, character));
      hasFit ||= fits[i + 1];
    }
    fits = next;
    if (!fits.includes(true)) return false;
  }
  return fits[characters.length];
}

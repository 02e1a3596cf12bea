// The names of a recovery set's own files. The command needs them too, to find sets.

export const hasPar2Ending = (name: string): boolean => /\.par2$/i.test(name);

export const withoutPar2Ending = (name: string): string => name.replace(/\.par2$/i, '');

/** What the names of a set's files begin with: "photos" for photos.par2 and for photos.vol03+04.par2. */
export const stemOf = (name: string): string => name.replace(/((\.update-[\da-f]{8})?\.vol\d+[+-]\d+)?\.par2$/i, '');

/** The name that a new volume has while an update is under way. `tag` is eight hex digits. */
export const stagedName = (name: string, tag: string): string =>
  name.replace(/\.vol\d+\+\d+\.par2$/, `.update-${tag}$&`);

export const isStagedName = (name: string): boolean => /\.update-[\da-f]{8}\.vol\d+\+\d+\.par2$/.test(name);

// What verifying and repairing tell their caller.

/** One file of a recovery set, as it was found. */
export interface Par2FileReport {
  /** Its path within the set. */
  name: string;
  status: 'intact' | 'damaged' | 'missing';
  /** The number of slices that it should have. */
  slices: number;
  /** Those of which no sound copy was found, counted from 0. A repair restores them. */
  lostSlices: number[];
  /** Unless it is intact: what is wrong with it, in plain words. */
  reason?: string;
  /**
   * On a disk: its place cannot be read or must not be written, as `reason` says. It then counts as missing, and no
   * repair touches it.
   */
  blocked?: true;
  /** On a disk: it is not intact, and was modified after the set was written, so it may have been edited. */
  newer?: boolean;
  /** On a disk that cannot hold its name: the name that it has there, or gets. */
  storedAs?: string;
}

/** A recovery set and its files, as they were found before any repair. */
export interface Par2Report {
  status: 'intact' | 'repairable' | 'unrepairable';
  /** In the order of their names. */
  files: Par2FileReport[];
  /** The number of slices of which no sound copy was found. */
  missingSlices: number;
  /** The number of distinct, whole recovery slices. */
  recoverySlices: number;
  /** How many more recovery slices a repair would take, at least. */
  neededSlices: number;
  /** The names of the set's own files that are damaged. Their whole packets are used all the same. */
  damagedVolumes: string[];
  /** The names of files that were given or lie beside the set, and belong to other sets. Those were not checked. */
  foreignVolumes: string[];
  /** On a disk: the set's own files that are gone, or have lost recovery slices from their end. */
  lostVolumes?: string[];
  /** On a disk: the files that lie in the set's folders and are not in it, but for backups and what was excluded. */
  unprotected?: string[];
  /** On a disk: what was to be searched, and was passed over because it cannot be read. */
  unreadable?: { name: string; reason: string }[];
  /** From a repair: some recovery slice was wrong in spite of its checksum, and others were used. */
  wrongRecovery?: true;
}

// The class lies in a layer below this one, and cannot name the type itself.
declare module '../common/errors.js' {
  interface UncorrectableError {
    /** From the repair of a recovery set that is not repairable: what was found. */
    readonly report?: Par2Report;
  }
}

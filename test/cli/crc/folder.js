// Folders of files for the command to work on.
import { cyclic } from '../../support/cli.js';
import { folderWith } from '../../support/folders.js';

export const FILES = { 'a.txt': '123456789', 'my file.bin': 'foo' };

export const hex32 = (value) => value.toString(16).padStart(8, '0');

/** Runs `cyclic crc` among `files`. */
export const crcIn = (files, ...args) => cyclic(['crc', ...args], { cwd: folderWith(files) });

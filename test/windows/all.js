// The tests for Windows. They use node:test, since Vitest's native parts are installed only for the host.
import assert from 'node:assert/strict';
import './checksums.js';
import './outputs.js';
import './sets.js';

assert.equal(process.platform, 'win32');

import { type Backend, moduleFor } from '../backend.js';
import type { BinaryField } from '../matrix/kernel.js';
import { JsWorkspace } from './js-workspace.js';
import { transformModule } from './wasm-workspace.js';
import type { Workspace } from './workspace.js';

/** A workspace for a field of order 65,536, on the backend asked for or the best that runs. */
export function workspaceFor(field: BinaryField, backend?: Backend): Workspace {
  return moduleFor(backend, transformModule)?.over(field) ?? new JsWorkspace();
}

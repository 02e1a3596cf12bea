import { probeBulk } from './bulk-probe.js';
import * as library from './library.js';
import { probe } from './probe.js';

export default { fetch: async () => Response.json({ ...(await probe(library)), bulk: await probeBulk(library) }) };

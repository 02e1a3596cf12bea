import * as library from './library.js';
import { probe } from './probe.js';

probe(library).then(postMessage, reportError);

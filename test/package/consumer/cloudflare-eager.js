// A Worker's rules differ outside a request, and that is where many programs make their CRCs and codecs.
import { createCrc, dvbT } from './library.js';

createCrc('CRC-32').compute('123456789');
dvbT().encode(new Uint8Array(188));

export { default } from './cloudflare.js';

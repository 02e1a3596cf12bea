import { createCrc, decodeStream, encodeStream } from 'cyclic-codes';
import { dvbT } from 'cyclic-codes/standards';

declare const file: Blob;

const crc = createCrc('CRC-32');
const codec = dvbT();

await crc.computeStream(file, { signal: AbortSignal.timeout(1000) });
await crc.computeStream(file.stream());
await crc.computeStream(file.stream().pipeThrough(encodeStream(codec)).pipeThrough(decodeStream(codec)));
codec.encode(await file.arrayBuffer());

// What the probes use, by name as a program would have it, so that a bundler drops the rest.
export {
  crc32,
  crc64nvme,
  createCodec,
  createCrc,
  createShardCodec,
  decodeStream,
  encodeStream,
  reedSolomon,
} from 'cyclic-codes';
export { decodeBlob, encodeBlob, joinBlobs, splitBlob } from 'cyclic-codes/bulk';
export { createPar2, repairPar2, verifyPar2 } from 'cyclic-codes/par2';
export { dvbT, golay24, nand } from 'cyclic-codes/standards';

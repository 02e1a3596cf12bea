/**
 * Ready codecs for the codes of standards.
 *
 * @module cyclic-codes/standards
 */
export type { NandCodec } from '../codec/codec.js';
export { type DvbS2Options, type DvbS2Rate, dvbS2 } from './dvb-s2.js';
export { type NandOptions, nand } from './nand.js';
export {
  atsc,
  aztec,
  type BlockOptions,
  type CcsdsOptions,
  ccsds,
  dabPlus,
  dataMatrix,
  dvbT,
  ethernetKp4,
  g709,
  maxiCode,
  pdf417,
  qr,
} from './reed-solomon.js';
export { golay24, pocsag, qrFormat, qrVersion, type RdsOptions, rds } from './words.js';

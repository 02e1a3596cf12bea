// The commands, by the job that they do.

interface CommandEntry {
  /** Its folder, where NAME-command.ts exports `define`. */
  readonly folder: string;
  readonly example: string;
}

export const JOBS: Record<string, Record<string, CommandEntry>> = {
  Checksum: {
    crc: { folder: 'crc', example: 'crc -r photos --sfv > photos.sfv' },
    models: { folder: 'crc', example: 'models modbus' },
  },
  'Protect files': {
    protect: { folder: 'par2', example: 'protect photos -r 10' },
    verify: { folder: 'par2', example: 'verify photos.par2' },
    repair: { folder: 'par2', example: 'repair photos.par2' },
    split: { folder: 'shards', example: 'split video.mp4 --shards 4+2 -o disk1 -o disk2 -o disk3' },
    join: { folder: 'shards', example: 'join disk*/video.mp4.*.shard -o video.mp4' },
  },
  "Decode a standard's frames, or code for a channel": {
    encode: { folder: 'codecs', example: 'encode --crc --preset ccsds data -o stream' },
    decode: { folder: 'codecs', example: 'decode --crc --preset ccsds stream -o data' },
  },
  "Work out a device's CRC": {
    identify: { folder: 'identify', example: 'identify 01030000000ac5cd 0103020184b9b7' },
    analyze: { folder: 'crc', example: 'analyze CRC-16/MODBUS' },
    forge: { folder: 'crc', example: 'forge image.bin --target ffffffff -o patched.bin' },
    generate: { folder: 'generate', example: 'generate c -m CRC-16/MODBUS -o crc.h' },
  },
  'Study a code': {
    codes: { folder: 'codes', example: 'codes 15' },
    code: { folder: 'codes', example: 'code bch:15,5' },
    circuit: { folder: 'codes', example: 'circuit encoder --code hamming:3 --input 1101' },
  },
};

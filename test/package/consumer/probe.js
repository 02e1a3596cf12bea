// Puts both kernels to work, and reports as JSON what came of it. It imports nothing, so that it runs
// unchanged in every runtime, however the library got there.

/** Whole blocks and whole sectors, and longer than the window of either module. */
export const data = Uint8Array.from({ length: 2 * 223 * 512 }, (_, i) => Math.imul(i, i + 0x9e3779b9) >>> 24);

/** Places in a stream: at most 16 in a block of RS(255,223). */
export const BYTE_ERRORS = Array.from({ length: 15_000 }, (_, i) => 16 * i);
/** Places in a stream: at most 8 in a sector of 512 bytes and its parity. */
export const BIT_ERRORS = Array.from({ length: 2000 }, (_, i) => 601 * i);

export const GOLAY_MESSAGES = Uint32Array.from({ length: 4096 }, (_, i) => i);

function refusalOf(make) {
  try {
    make({ backend: 'wasm' });
    return null;
  } catch (error) {
    return error.message;
  }
}

export async function probe(library) {
  const { crc32, crc64nvme, createCodec, createCrc, decodeStream, encodeStream, golay24, nand, reedSolomon } = library;
  const makers = [
    (options) => createCrc('CRC-16/MODBUS', options),
    (options) => createCodec(reedSolomon({ n: 255, k: 223 }), options),
    (options) => nand({ sectorBytes: 512, t: 8, ...options }),
    (options) => golay24(options),
  ];
  const made = makers.map((make) => make());
  const [modbus, rs, flash, golay] = made;

  function roundTrip(codec, damage) {
    const stream = codec.encode(data);
    const encoded = crc32(stream);
    damage(stream);
    const decoded = codec.decode(stream);
    return { encoded, decoded: crc32(decoded.data), corrected: crc32(String(decoded.corrected)) };
  }

  const words = golay.encodeMany(GOLAY_MESSAGES);
  const piped = new Blob([data]).stream().pipeThrough(encodeStream(rs)).pipeThrough(decodeStream(rs));

  return {
    backends: made.map(({ backend }) => backend),
    refusals: makers.map(refusalOf),
    results: {
      crc32: crc32(data),
      crc64: String(crc64nvme(data)),
      reedSolomon: roundTrip(rs, (stream) => {
        for (const at of BYTE_ERRORS) stream[at] ^= 1 + (at % 255);
      }),
      nand: roundTrip(flash, (stream) => {
        for (const at of BIT_ERRORS) stream[at >> 3] ^= 0x80 >> (at & 7);
      }),
      golay: { encoded: crc32(words), decoded: crc32(golay.decodeMany(words.map((word) => word ^ 0x10204)).messages) },
      piped: await modbus.computeStream(piped),
    },
  };
}

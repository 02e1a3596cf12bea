const { createCrc } = require('cyclic-codes/crc');
const { crcFile } = require('cyclic-codes/node');

const library = { ...require('cyclic-codes'), ...require('cyclic-codes/standards') };

import('./probe.js').then(async ({ probe }) => {
  console.log(JSON.stringify({ ...(await probe(library)), file: await crcFile('data.bin', createCrc('CRC-32')) }));
});

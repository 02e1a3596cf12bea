const { createCrc } = require('cyclic-codes/crc');
const { crcFile } = require('cyclic-codes/node');

const library = {
  ...require('cyclic-codes'),
  ...require('cyclic-codes/bulk'),
  ...require('cyclic-codes/par2'),
  ...require('cyclic-codes/standards'),
};

Promise.all([import('./probe.js'), import('./bulk-probe.js')]).then(async ([{ probe }, { probeBulk }]) => {
  const file = await crcFile('data.bin', createCrc('CRC-32'));
  console.log(JSON.stringify({ ...(await probe(library)), bulk: await probeBulk(library), file }));
});

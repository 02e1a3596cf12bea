// Compiles the generated C for every catalogue model, and runs it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crcCatalogue, generateC } from 'cyclic-codes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inShell, scratchFolder } from '../support/cli.js';
import { anyParameters, crcByDivision } from '../support/crc.js';
import { randomBytes, seeded } from '../support/random.js';

const models = [...crcCatalogue.filter(({ width }) => width <= 64), ...fc.sample(anyParameters(64), seeded(40))];
const data = randomBytes(77);
const WARNINGS = '-Wall -Wextra -Wconversion -Wsign-conversion -Wshadow -Wcast-qual -pedantic -Werror';

test.each(['bit', 'nibble', 'table', 'slice8'])('%s is right, and has no warning as C99 or as C++', (algorithm) => {
  const cwd = scratchFolder();
  const names = models.map((_, i) => ['crc', 'data', 'bytes'][i] ?? `m${i}`);
  for (const [i, name] of names.entries())
    writeFileSync(join(cwd, `${name}.h`), generateC(models[i], { name, algorithm }));
  const calls = names.flatMap((m) => [
    `${m}(d, 77)`,
    `${m}_final(${m}_update(${m}_update(${m}_init(), d, 21), d + 21, 56))`,
    `${m}(NULL, 0)`,
  ]);
  writeFileSync(
    join(cwd, 'main.c'),
    `#include <stdio.h>
    ${[...names, names[0]].map((name) => `#include "${name}.h"`).join('\n')}
    static const unsigned char d[] = {${data}};
    int main(void) { ${calls.map((call) => `printf("%llx\\n", (unsigned long long)${call});`).join('\n')} return 0; }\n`,
  );
  const { stdout, stderr } = inShell(
    `gcc -std=c99 ${WARNINGS} -fsyntax-only main.c && g++ -x c++ -std=c++11 ${WARNINGS} -fsyntax-only main.c &&
    gcc -std=c99 -fsanitize=undefined -fno-sanitize-recover main.c && ./a.out`,
    cwd,
  );
  const expected = models.flatMap((model) => [data, data, []].map((bytes) => crcByDivision(model, bytes).toString(16)));
  expect([stderr, stdout.trimEnd().split('\n')]).toEqual(['', expected]);
});

test('no name from the standard library is accepted and then draws a warning', () => {
  const cwd = scratchFolder();
  const headers = 'complex ctype fenv inttypes locale math setjmp signal stdio stdlib string time wchar wctype';
  const declared = inShell(`printf '#include <%s.h>\\n' ${headers} | gcc -std=c99 -E -P -`, cwd).stdout;
  const names = new Set(declared.match(/\b[a-z]\w*(?= ?\()/g));
  expect(names).toContain('printf');
  const accepted = [...names].flatMap((name) => {
    try {
      return generateC('CRC-8/SMBUS', { name, algorithm: 'bit' });
    } catch (error) {
      expect(error.message).toMatch(/name must be a C identifier/);
      return [];
    }
  });
  writeFileSync(join(cwd, 'main.c'), accepted.join(''));
  expect(inShell(`gcc -std=c99 ${WARNINGS} -fsyntax-only main.c`, cwd)).toMatchObject({ status: 0, stderr: '' });
});

test.each(['bit', 'nibble', 'table', 'slice8'])(
  '%s is right on an ATmega328P, and takes none of its RAM',
  (algorithm) => {
    const cwd = scratchFolder();
    for (const name of [
      'CRC-5/USB',
      'CRC-12/UMTS',
      'CRC-16/MODBUS',
      'CRC-24/OPENPGP',
      'CRC-32/ISO-HDLC',
      'CRC-64/WE',
    ]) {
      writeFileSync(
        join(cwd, 'main.c'),
        `${generateC(name, { name: 'sum', algorithm })}
      #include <avr/io.h>
      #include <avr/sleep.h>
      static void send(uint8_t byte) { while (!(UCSR0A & 1 << UDRE0)); UDR0 = byte; }
      int main(void) {
        volatile uint8_t step = 37;
        uint8_t d[77];
        for (uint8_t i = 0; i < 77; i++) d[i] = (uint8_t)(i * step);
        uint64_t crc = sum(d, 77);
        UCSR0B = 1 << TXEN0;
        for (int i = 63; i >= 0; i--) send((uint8_t)('0' + (crc >> i & 1)));
        send('\\n');
        sleep_mode();
      }\n`,
      );
      const { status, stdout, stderr } = inShell(
        `avr-g++ -x c++ -mmcu=atmega328p -Wall -Wextra -Werror -fsyntax-only main.c &&
      avr-gcc -std=c99 -mmcu=atmega328p -Os ${WARNINGS} main.c && avr-size a.out && simavr -m atmega328p -f 16000000 a.out 2>&1`,
        cwd,
      );
      const model = crcCatalogue.find((each) => each.name === name);
      const expected = crcByDivision(
        model,
        Uint8Array.from({ length: 77 }, (_, i) => 37 * i),
      );
      expect([status, stderr]).toEqual([0, '']);
      expect(stdout).toContain(expected.toString(2).padStart(64, '0'));
      // The columns are the bytes of text, data and bss.
      expect(stdout).toMatch(/^\s*\d+\s+0\s+0\s/m);
    }
  },
);

import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { toBytes } from '../../src/common/bytes.ts';

const FORMS = {
  Uint8Array: (buffer) => new Uint8Array(buffer, 0, buffer.byteLength),
  Buffer: (buffer) => Buffer.from(buffer, 0, buffer.byteLength),
  Uint16Array: (buffer) => new Uint16Array(buffer, 0, buffer.byteLength / 2),
  DataView: (buffer) => new DataView(buffer, 0, buffer.byteLength),
  "another realm's Uint8Array": (buffer) => runInNewContext('new Uint8Array(buffer, 0, buffer.byteLength)', { buffer }),
  ArrayBuffer: (buffer) => buffer,
};

describe.each(Object.entries(FORMS))('%s', (form, make) => {
  test('is read, even if empty', () => {
    expect(toBytes(make(Uint8Array.of(1, 2).buffer)).join()).toBe('1,2');
    expect(toBytes(make(new ArrayBuffer(0)))).toHaveLength(0);
  });

  test('is refused once its memory is transferred', () => {
    const buffer = new ArrayBuffer(8);
    const data = make(buffer);
    structuredClone(buffer, { transfer: [buffer] });
    expect(() => toBytes(data, 'frame')).toThrow(TypeError);
    expect(() => toBytes(data, 'frame')).toThrow(/^frame must not be detached; received an? \w+ whose memory/);
  });

  test.skipIf(form === 'ArrayBuffer')('is refused once its buffer has shrunk past its end', () => {
    const buffer = new ArrayBuffer(8, { maxByteLength: 8 });
    const view = make(buffer);
    buffer.resize(4);
    expect(() => toBytes(view)).toThrow(/^data must not be detached/);
  });
});

test('the error for a File says what takes one', () => {
  expect(() => toBytes(new File([], 'photo'))).toThrow(/received a File, which takes computeStream/);
});

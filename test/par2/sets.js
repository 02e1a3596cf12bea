// Builds sets to test with, and takes them apart. It knows the format by itself, and uses none of the library's code for it.
import { createHash } from 'node:crypto';
import { createPar2, repairPar2 } from 'cyclic-codes/par2';
import { expect } from 'vitest';

/** The type of the packet that a set on disk has for its settings. */
export const SETTINGS = 'cyclic-codes 1';

export const md5 = (bytes) => createHash('md5').update(bytes).digest();

export const bytesOf = async (file) => Buffer.from(await file.arrayBuffer());

/** Files from an object of contents by name. */
export const filesOf = (contents) => Object.entries(contents).map(([name, data]) => new File([data], name));

export const contentsOf = async (files) =>
  Object.fromEntries(await Promise.all(files.map(async (file) => [file.name, await bytesOf(file)])));

export const protect = (contents, options) => createPar2(filesOf(contents), { name: 'set', ...options });

/** The packets of a sound .par2 file, each as { type, setId, body }. */
export function packetsIn(bytes) {
  const packets = [];
  for (let at = 0, end; at < bytes.length; at = end) {
    end = at + Number(bytes.readBigUInt64LE(at + 8));
    const type = bytes.toString('latin1', at + 48, at + 64).replace(/^PAR 2\.0\0|\0+$/g, '');
    packets.push({ type, setId: bytes.subarray(at + 32, at + 48), body: Buffer.from(bytes.subarray(at + 64, end)) });
  }
  return packets;
}

export function u64(value) {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt(value));
  return bytes;
}

export function seal({ type, setId, body }) {
  const hashed = Buffer.concat([
    setId,
    Buffer.from((type === SETTINGS ? type : `PAR 2.0\0${type}`).padEnd(16, '\0')),
    body,
    Buffer.alloc(-body.length & 3),
  ]);
  return Buffer.concat([Buffer.from('PAR2\0PKT'), u64(32 + hashed.length), md5(hashed), hashed]);
}

/** Each packet of a set once. */
export async function packetsOf(set) {
  const all = packetsIn(Buffer.concat(await Promise.all(set.map(bytesOf))));
  return [...new Map(all.map((packet) => [packet.type + md5(packet.body).toString('hex'), packet])).values()];
}

/** A set in one file, with its packets changed. `change` gives a packet's new body, null to drop it, or nothing. */
export async function edited(set, change) {
  const packets = (await packetsOf(set)).flatMap((packet) => {
    const body = change(packet);
    return body === null ? [] : seal({ ...packet, body: body ?? packet.body });
  });
  return new File([Buffer.concat(packets)], 'set.par2');
}

/** A change for `edited` that stores another name, as text or bytes, for the file called `from`. */
export const renaming =
  (from, to) =>
  ({ type, body }) =>
    type === 'FileDesc' && body.toString('utf8', 56).replace(/\0+$/, '') === from
      ? Buffer.concat([body.subarray(0, 56), Buffer.from(to)])
      : undefined;

export const keepingExponents =
  (keep) =>
  ({ type, body }) =>
    type === 'RecvSlic' && !keep(body.readUInt32LE(0)) ? null : undefined;

/** A copy with one bit flipped in each of the bytes at `offsets`. */
export function spoiled(data, ...offsets) {
  const copy = Buffer.from(data);
  for (const offset of offsets) copy[offset] ^= 1;
  return copy;
}

export const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

/** Repairs what is `left` of `original`, checks that all is then as it was, and returns the report. */
export async function expectRepair(set, left, original) {
  const { report, files } = await repairPar2([...filesOf(left), ...[set].flat()]);
  const after = { ...left, ...(await contentsOf(files)) };
  for (const [name, data] of Object.entries(original)) {
    expect(after[name] !== undefined && Buffer.from(data).equals(Buffer.from(after[name])), name).toBe(true);
  }
  return report;
}

/** The files of a set made on disk, without the packet that only such a set has. */
export const withoutSettings = (contents) =>
  Object.fromEntries(
    Object.entries(contents).map(([name, data]) => {
      if (!name.endsWith('.par2')) return [name, data];
      const packets = packetsIn(Buffer.from(data, 'latin1')).filter(({ type }) => type !== SETTINGS);
      return [name, Buffer.concat(packets.map(seal)).toString('latin1')];
    }),
  );

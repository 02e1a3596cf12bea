// A codec as plain data, from which another thread can build the same one.
import { Embedding } from '../algebra/embedding.js';
import { type Field, GF } from '../algebra/field.js';
import { Polynomial } from '../algebra/polynomial.js';
import { CyclicCode } from '../codes/cyclic-code.js';
import type { Codec } from './codec.js';
import { FlashCodec } from './flash/flash-codec.js';
import { PageLayout } from './flash/page-layout.js';
import { StreamCodec } from './stream-codec.js';

const fieldRecipe = ({ order, modulus, primitiveElement }: Field) => ({
  order,
  options: { modulus, primitiveElement },
});
const buildField = ({ order, options }: ReturnType<typeof fieldRecipe>): Field => GF(order, options);

function codeRecipe(code: CyclicCode) {
  // The roots that a code was designed for decide how far it is decoded.
  const run = CyclicCode.isDesigned(code) ? CyclicCode.rootRun(code) : undefined;
  return {
    field: fieldRecipe(code.field),
    generator: Polynomial.unchecked(code.generator),
    n: code.n + code.shortenedBy,
    shortenedBy: code.shortenedBy,
    design: run && {
      extension: fieldRecipe(run.embedding.extension),
      first: run.first,
      step: run.step,
      count: run.count,
    },
  };
}

function buildCode({ field: given, generator, n, shortenedBy, design }: ReturnType<typeof codeRecipe>): CyclicCode {
  const field = buildField(given);
  const run = design && { ...design, embedding: new Embedding(field, buildField(design.extension)) };
  return new CyclicCode(n, new Polynomial(field, generator), { design: run }).shorten(shortenedBy);
}

/** Undefined for a codec that this copy of the package did not make. */
export function recipeOf(codec: Codec) {
  const flash = codec instanceof FlashCodec ? FlashCodec.partsOf(codec) : undefined;
  const stream = flash?.packed ?? codec;
  if (!(stream instanceof StreamCodec)) return undefined;
  return {
    code: codeRecipe(stream.code),
    options: { interleave: stream.interleave, backend: stream.backend === 'js' ? stream.backend : undefined },
    extensions: StreamCodec.extensionsOf(stream),
    flash: flash && {
      t: flash.t,
      sectorBytes: flash.layout.sectorBytes,
      eccBytes: flash.layout.eccBytes,
      page: flash.layout.options,
    },
  };
}

export type CodecRecipe = NonNullable<ReturnType<typeof recipeOf>>;

export function buildCodec({ code, options, extensions, flash }: CodecRecipe): Codec {
  const stream = new StreamCodec(buildCode(code), options, extensions);
  return flash
    ? new FlashCodec(stream, new PageLayout(flash.sectorBytes, flash.eccBytes, flash.page), flash.t)
    : stream;
}

// A CRC as one C99 header.
import { checkChoice, checkOptions, wrongType, wrongValue } from '../common/arguments.js';
import type { CrcModel, CrcParameters } from '../crc/model.js';
import { resolveModel } from '../crc/parameters.js';
import { ALGORITHMS, type CAlgorithm, indent } from './c-algorithms.js';
import { CRegister } from './c-register.js';
import { defaultName, modelComment } from './model-comment.js';

/** The shape of a generated C header. */
export interface COptions {
  /** The name of the main function, and the start of the others'. By default it comes from the model's. */
  name?: string;
  /** 'table' by default. */
  algorithm?: CAlgorithm;
}

/** The keywords of C and of C++, since the header serves both. */
const KEYWORDS = `alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await co_return
  co_yield compl concept const const_cast consteval constexpr constinit continue contract_assert decltype default delete
  do double dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable
  namespace new noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires
  restrict return short signed sizeof static static_assert static_cast struct switch template this thread_local throw
  true try typedef typeid typename typeof typeof_unqual union unsigned using virtual void volatile while xor xor_eq`;

/** Each also has a float form that ends in f, and a long double form that ends in l. */
const MATH_FUNCTIONS = `acos acosh asin asinh atan atan2 atanh cabs cacos cacosh carg casin casinh catan catanh cbrt ccos ccosh
  ceil cexp cimag clog conj copysign cos cosh cpow cproj creal csin csinh csqrt ctan ctanh erf erfc exp exp2 expm1 fabs
  fdim floor fma fmax fmin fmod frexp hypot ilogb ldexp lgamma llrint llround log log10 log1p log2 logb lrint lround modf
  nan nearbyint nextafter nexttoward pow remainder remquo rint round scalbln scalbn sin sinh sqrt tan tanh tgamma trunc`;
/** The functions of C99 that compilers have built in, and so know without any header. */
const BUILT_IN = [
  'v?(f|s|sn)?printf|v?[fs]?scanf|f?put[cs]|putchar|fwrite',
  'abort|exit|free|(c|m|re)alloc|(l|ll|imax)?abs',
  'mem(chr|cmp|cpy|move|set)|str(n?cat|n?cmp|n?cpy|r?chr|c?spn|ftime|len|pbrk|str)',
  'isw?(alnum|alpha|blank|cntrl|x?digit|graph|lower|print|punct|space|upper)|tow?(lower|upper)|isinf|isnan',
  'fe(clear|hold|raise|test)except|fe[gs]et(env|exceptflag|round)|feupdateenv',
];

/** Names that the compiler, <stddef.h> and <stdint.h> reserve. */
const RESERVED =
  /^_([A-Z_]|$)|_t$|^(U?INT\w*|PTRDIFF|SIG_ATOMIC|SIZE|WCHAR|WINT)_(MIN|MAX|WIDTH|C)$|^(main|std|NULL|offsetof|linux|unix)$/;

function isBuiltIn(name: string): boolean {
  return new RegExp(`^((${MATH_FUNCTIONS.replace(/\s+/g, '|')})[fl]?|${BUILT_IN.join('|')})$`).test(name);
}

function checkCName(name: unknown): string {
  if (typeof name !== 'string') throw wrongType('name', 'a string', name);
  const isTaken = KEYWORDS.split(/\s+/).includes(name) || RESERVED.test(name) || isBuiltIn(name);
  if (!/^[a-z_]\w*$/i.test(name) || isTaken) {
    const rule =
      'a C identifier (a letter or _, then letters, digits or _), and no keyword or reserved name of C or C++';
    throw wrongValue('name', rule, name);
  }
  return name;
}

/** The statements that turn the register `crc` into the result. */
function finish(register: CRegister, { width, refin, refout, xorout }: CrcModel): string[] {
  const result = (value: string): string => {
    const sum = xorout ? `${value.includes(' ') ? `(${value})` : value} ^ ${register.literal(xorout)}` : value;
    return `return ${sum.includes(' ') ? register.narrow(sum) : sum};`;
  };
  if (refin === refout) return [result(register.padding > 0 ? `crc >> ${register.padding}` : 'crc')];
  return [
    `${register.type} mirrored = 0;`,
    `for (int bit = ${register.padding}; bit < ${register.padding + width}; bit++) {`,
    `    mirrored = ${register.narrow('(mirrored << 1) | ((crc >> bit) & 1)')};`,
    '}',
    result('mirrored'),
  ];
}

/**
 * A C99 header for a CRC of up to 64 bits, with `NAME(data, length)` for data in one piece, and `NAME_init()`,
 * `NAME_update(crc, data, length)` and `NAME_final(crc)` for data in several.
 *
 * @example
 * generateC('CRC-16/MODBUS', { name: 'modbus_crc', algorithm: 'nibble' });
 */
export function generateC(model: string | CrcParameters, options?: COptions): string {
  const resolved = resolveModel(model);
  const { name = defaultName(resolved), algorithm = 'table' } = checkOptions(options, ['name', 'algorithm']);
  if (resolved.width > 64) throw wrongValue('the width for C', 'at most 64', resolved.width);
  checkCName(name);
  checkChoice('algorithm', algorithm, Object.keys(ALGORITHMS));

  const register = new CRegister(resolved);
  const [guard, place, read] = ['H', 'FLASH', 'READ'].map((ending) => `CYCLIC_${name.toUpperCase()}_${ending}`);
  const { summary, table, loops } = ALGORITHMS[algorithm](register, { name: `${name}_table`, place, read });
  const define = (comment: string, signature: string, body: string[]): string[] => [
    `/* ${comment} */`,
    `static inline ${register.type} ${name}${signature}`,
    '{',
    ...indent(body),
    '}',
  ];
  const form = register.reflected
    ? ', which holds its bits mirrored'
    : register.padding
      ? ', which holds its bits at the top'
      : '';
  const input = 'const void *data, size_t length';

  const sections = [
    ['/*', ...[...modelComment(resolved), `It works ${summary}.`].map((line) => ` * ${line}`), ' */'],
    [`#ifndef ${guard}`, `#define ${guard}`],
    ['#include <stddef.h>', '#include <stdint.h>'],
    table,
    define(`A new register${form}.`, '_init(void)', [`return ${register.literal(register.init)};`]),
    define('The register after more data.', `_update(${register.type} crc, ${input})`, [
      'const uint8_t *bytes = (const uint8_t *)data;',
      ...loops,
      'return crc;',
    ]),
    define('The CRC that a register stands for.', `_final(${register.type} crc)`, finish(register, resolved)),
    define('The CRC of data in one piece.', `(${input})`, [
      `return ${name}_final(${name}_update(${name}_init(), data, length));`,
    ]),
    [`#endif /* ${guard} */`],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

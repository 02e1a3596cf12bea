/** The most elements in a field: each must fit 16 bits. */
export const MAX_FIELD_ORDER = 65536;

/** The highest degree of a polynomial. Multiplication and division are quadratic in it. */
export const MAX_DEGREE = 65536;

/** The greatest n in x^n - 1, and so the longest code. */
export const MAX_LENGTH = 65535;

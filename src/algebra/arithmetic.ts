/** The operations of a finite field on its tables. Nothing is checked: `Field` is the checked, public wrapper. */
export class Arithmetic {
  readonly order: number;
  readonly characteristic: number;
  /** antilogs[i] = α^i for i < 2(q - 1), so that a sum of two logs needs no reduction. */
  readonly antilogs: Uint16Array;
  /** logs[α^i] = i. The entry for zero means nothing. */
  readonly logs: Uint16Array;
  /** 1 + α^i, indexed as `antilogs`. Only extension fields of odd characteristic use it, as a + b = a(1 + b/a). */
  readonly #successors: Uint16Array;

  constructor(order: number, characteristic: number, timesAlpha: (element: number) => number) {
    this.order = order;
    this.characteristic = characteristic;
    this.antilogs = new Uint16Array(2 * (order - 1));
    this.logs = new Uint16Array(order);
    for (let i = 0, power = 1; i < order - 1; i++, power = timesAlpha(power)) {
      this.antilogs[i] = this.antilogs[i + order - 1] = power;
      this.logs[power] = i;
    }
    const p = characteristic;
    this.#successors =
      p === 2 || p === order ? new Uint16Array(0) : this.antilogs.map((a) => a - (a % p) + ((a + 1) % p));
  }

  add(a: number, b: number): number {
    const p = this.characteristic;
    if (p === 2) return a ^ b;
    if (p === this.order) return addModulo(a, b, p);
    if (a === 0 || b === 0) return a + b;
    return this.mul(a, this.#successors[this.logs[b] - this.logs[a] + this.order - 1]);
  }

  neg(a: number): number {
    return this.characteristic === 2 ? a : this.mul(a, this.characteristic - 1);
  }

  sub(a: number, b: number): number {
    return this.add(a, this.neg(b));
  }

  mul(a: number, b: number): number {
    return a === 0 || b === 0 ? 0 : this.antilogs[this.logs[a] + this.logs[b]];
  }

  /** `b` must not be zero. */
  div(a: number, b: number): number {
    return a === 0 ? 0 : this.antilogs[this.logs[a] - this.logs[b] + this.order - 1];
  }

  /** α^exponent, for any integer. */
  exp(exponent: number): number {
    return this.antilogs[(exponent % (this.order - 1)) + this.order - 1];
  }

  /**
   * Adds scale · source to `target`, from `offset` on. Most algorithms spend their time here, hence a loop per case.
   */
  addScaled(target: Uint16Array, source: Uint16Array, scale: number, offset = 0): void {
    if (scale === 0) return;
    const { logs, antilogs, characteristic: p } = this;
    const shift = logs[scale];
    if (p === 2) {
      for (let i = 0; i < source.length; i++) {
        if (source[i] !== 0) target[offset + i] ^= antilogs[logs[source[i]] + shift];
      }
    } else if (p === this.order) {
      for (let i = 0; i < source.length; i++) {
        target[offset + i] = addModulo(target[offset + i], (Math.imul(source[i], scale) >>> 0) % p, p);
      }
    } else {
      for (let i = 0; i < source.length; i++) {
        if (source[i] !== 0) target[offset + i] = this.add(target[offset + i], antilogs[logs[source[i]] + shift]);
      }
    }
  }
}

/** Without a branch, which would be mispredicted half of the time. */
function addModulo(a: number, b: number, p: number): number {
  const excess = a + b - p;
  return excess + ((excess >> 31) & p);
}

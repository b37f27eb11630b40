import { checkInteger, checkNumber, Complex } from "../core/mod.ts";

/** x². */
export function pow2(x: number): number {
  checkNumber("pow2", "x", x);
  return x * x;
}

/** x³. */
export function pow3(x: number): number {
  checkNumber("pow3", "x", x);
  return x * x * x;
}

/** xⁿ for an integer n ≥ 0. */
export function powp(x: number, n: number): number {
  checkNumber("powp", "x", x);
  checkInteger("powp", "n", n);
  return x ** n;
}

/** (−1)ⁿ for any integer n. */
export function negOnePowN(n: number): number {
  checkInteger("negOnePowN", "n", n, Number.MIN_SAFE_INTEGER);
  return n % 2 === 0 ? 1 : -1;
}

/** size·iⁿ, whose other part is exactly 0. */
function quarterTurns(size: number, n: number): Complex {
  const signed = (n & 2) === 0 ? size : 0 - size;
  return (n & 1) === 0 ? new Complex(signed, 0) : new Complex(0, signed);
}

/** iⁿ for any integer n. */
export function imagPowN(n: number): Complex {
  checkInteger("imagPowN", "n", n, Number.MIN_SAFE_INTEGER);
  return quarterTurns(1, n);
}

/** (x·i)ⁿ for any integer n. */
export function imagXPowN(x: number, n: number): Complex {
  checkNumber("imagXPowN", "x", x);
  checkInteger("imagXPowN", "n", n, Number.MIN_SAFE_INTEGER);
  return quarterTurns(x ** n, n);
}

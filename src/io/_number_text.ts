// Numbers as programs write them. What people add, such as thousands separators, is in _number_style.ts.

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const FORTRAN = /^[+-]?\d*\.\d*d[+-]?\d+$/i;
const INFINITE = /^[+-]?(?:inf|infinity|∞)$/i;

/** The value of a decimal number, perhaps with Fortran's D exponent, or of a spelling of infinity; otherwise NaN. */
export function parseNumber(word: string): number {
  if (DECIMAL.test(word)) return Number(word);
  if (FORTRAN.test(word)) return Number(word.replace(/d/i, "e"));
  if (INFINITE.test(word)) return word[0] === "-" ? -Infinity : Infinity;
  return NaN;
}

/** The shortest text that reads back as the same double. */
export function formatNumber(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

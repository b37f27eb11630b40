/** The operations timed, in the order of the table. `numpy_peer.py` has the same names. */
export const OPERATIONS = [
  "a + b",
  "a − row",
  "a·2.5",
  "exp",
  "sum",
  "mean(0)",
  "sum(1)",
  "max",
  "transpose",
  "norm",
  "a·v",
  "a + b, 100×100",
  "XᵀX",
  "X·W",
] as const;

export type Operation = typeof OPERATIONS[number];

/** The time in milliseconds, and a number on which the contenders must agree. */
export type Measurements = Record<Operation, { time: number; answer: number }>;

/** The operands, built by `make` from elements in [0, 1) that Python can compute too. */
export function operands<T>(
  make: (data: Float64Array, shape: number[]) => T,
): Record<"a" | "b" | "v" | "small" | "otherSmall" | "x" | "w", T> {
  const filled = (step: number, ...shape: number[]): T => {
    const data = new Float64Array(shape.reduce((product, size) => product * size));
    for (let p = 0; p < data.length; p++) data[p] = p * step % 10007 / 10007;
    return make(data, shape);
  };
  return {
    a: filled(101, 2000, 1000),
    b: filled(103, 2000, 1000),
    v: filled(107, 1000),
    small: filled(109, 100, 100),
    otherSmall: filled(113, 100, 100),
    x: filled(127, 200_000, 50),
    w: filled(131, 50, 8),
  };
}

/** A sum of a result's elements, weighted so that their order counts. */
export function checksum(values: ArrayLike<number>): number {
  let sum = 0;
  for (let p = 0; p < values.length; p++) sum += Math.abs(values[p]) * (1 + p % 7);
  return sum;
}

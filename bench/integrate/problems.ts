import type { OdeFunction } from "@sauro/sci/integrate";

/** An initial value problem from t = 0. problems.py has the same ones. */
export interface TestProblem {
  f: OdeFunction;
  y0: number[];
  end: number;
}

const MOON = 0.012277471;
const EARTH = 1 - MOON;

/** Classic problems, as in Hairer, Nørsett and Wanner's Solving Ordinary Differential Equations. */
export const PROBLEMS: Record<string, TestProblem> = {
  "Arenstorf": {
    f: (_t, y) => {
      const toEarth = Math.sqrt((y[0] + MOON) ** 2 + y[1] ** 2);
      const toMoon = Math.sqrt((y[0] - EARTH) ** 2 + y[1] ** 2);
      const earth = EARTH / (toEarth * toEarth * toEarth);
      const moon = MOON / (toMoon * toMoon * toMoon);
      const along = y[0] + 2 * y[3] - earth * (y[0] + MOON) - moon * (y[0] - EARTH);
      return [y[2], y[3], along, y[1] - 2 * y[2] - (earth + moon) * y[1]];
    },
    y0: [0.994, 0, 0, -2.0015851063790824],
    end: 17.065216560157964,
  },
  "Lorenz": {
    f: (_t, y) => [10 * (y[1] - y[0]), y[0] * (28 - y[2]) - y[1], y[0] * y[1] - 8 / 3 * y[2]],
    y0: [-8, 8, 27],
    end: 8,
  },
  "Robertson": {
    f: (_t, y) => {
      const net = 0.04 * y[0] - 1e4 * y[1] * y[2];
      const pairing = 3e7 * y[1] * y[1];
      return [-net, net - pairing, pairing];
    },
    y0: [1, 0, 0],
    end: 1e11,
  },
  "HIRES": {
    f: (_t, y) => {
      const binding = 280 * y[5] * y[7];
      return [
        -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007,
        1.71 * y[0] - 8.75 * y[1],
        -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4],
        8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3],
        -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6],
        -binding + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6],
        binding - 1.81 * y[6],
        -binding + 1.81 * y[6],
      ];
    },
    y0: [1, 0, 0, 0, 0, 0, 0, 0.0057],
    end: 321.8122,
  },
  "Van der Pol": {
    f: (_t, y) => [y[1], 1000 * (1 - y[0] * y[0]) * y[1] - y[0]],
    y0: [2, 0],
    end: 3000,
  },
};

/** The largest error in rows of states, each component measured against its largest size in the reference. */
export function errorOf(states: number[][], reference: number[][]): number {
  const sizes = reference[0].map((_, i) => Math.max(...reference.map((row) => Math.abs(row[i]))));
  return Math.max(...reference.flatMap((row, k) => row.map((exact, i) => Math.abs(states[k][i] - exact) / sizes[i])));
}

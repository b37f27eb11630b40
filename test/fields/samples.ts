// One field of every kind, with the times of its kinks.

import { createField } from "@sauro/sci/fields";

const wave = createField("sin", { a: 2, b: 1.5, c: 0.5 });
const bowl = (space) =>
  createField("xpoly2", { a0: 1, a1: -2, a2: 3, b0: 4, b1: 5, b2: -6, c01: 7, c12: 8, c20: 9, ...space });
const ramp = { ca: 1, cb: -2, ta: 0.5, tb: 1.25 };

/** Rows of [name, options, kinks] for fields of 2 or 3 dimensions. */
export function samples(dimension) {
  const flat = dimension === 2 ? { "2D": true } : {},
    ball = { r: 0.7, xc: 0.13, yc: -0.31, zc: dimension === 3 ? 0.57 : undefined };
  const moving = createField("mul", { fa: wave, fb: createField("halo", ball) });
  return [
    ["zero", {}],
    ["one", {}],
    ["cte", { c: -3 }],
    ["lin", { m: 2, ts: 0.5 }],
    ["sin", { a: 2, b: 3, c: 1 }],
    ["cos", { a: 2, "b/pi": 0.75, c: 1 }],
    ["cut-sin", { a: 2, "b/pi": 1, c: 0 }, [0, 1, 2]],
    ["cut-sin", { a: 2, "b/pi": 1, c: 0, cps: true }, [0, 1, 2]],
    ["exc1", { a: 2, b: 0.7 }],
    ["exc2", { ta: 1.5, a: 2, b: 0.7 }, [1.5]],
    ["rmp", ramp, [0.5, 1.25]],
    ["srmps", ramp, [0.5, 1.25]],
    ["pulse", ramp, [0.5, 2]],
    ["pts", { t: [1.5, 0.25, 1], y: [0, 1, 4] }, [0.25, 1, 1.5]],
    ["ref-dec-gen", { bet: 2, a: 1, b: 2, c: 1, A: 3, B: 1, xini: 0, yini: 1 }],
    ["ref-dec-sp1", { bet: 5, lam1: 1, ya: 1, yb: 0 }],
    ["ref-inc-rl1", { lam0: 2, lam1: 0.5, alp: 0.1, bet: 1 }],
    ["cdist", ball],
    ["halo", ball],
    ["xpoly1", { a0: 1, a1: -2, a2: 3, ...flat }],
    ["xpoly2", bowl(flat).options],
    ["add", { a: 2, b: -3, fa: moving, fb: bowl(flat) }],
    ["mul", { fa: moving, fb: createField("add", { a: 1, b: 0.1, fa: wave, fb: bowl(flat) }) }],
  ];
}

import { testOnBackends } from "../support/backends.ts";
import { cases } from "../support/dense.ts";
import { HARD_MATRICES } from "../support/hard_matrices.ts";
import { checkEig, checkEigh, checkPivotedQr, checkSvd, symmetricPart } from "../support/spectral.ts";

// Around the leaves of divide and conquer, the panels, and the switch to multishift QR.
const ORDERS = [1, 2, 3, 4, 7, 24, 25, 26, 51, 76, 126];

function* everyMatrix() {
  for (const [name, n] of cases(Object.keys(HARD_MATRICES), ORDERS)) yield [`${name} ${n}`, HARD_MATRICES[name](n)];
}

testOnBackends("eigh on hard matrices", () => {
  for (const [label, a] of everyMatrix()) checkEigh(label, symmetricPart(a));
});

testOnBackends("svd and pivotedQr on hard matrices, square, tall and wide", () => {
  for (const [label, a] of everyMatrix()) {
    const tall = a.slice(0, a.rows, 0, Math.ceil(a.cols / 3)), wide = a.slice(0, Math.ceil(0.8 * a.rows));
    for (const part of a.rows > 100 ? [a] : [a, tall, wide]) {
      checkSvd(label, part, a.rows % 2 === 0);
      checkPivotedQr(label, part);
    }
  }
});

testOnBackends("eig on hard matrices", () => {
  for (const [label, a] of everyMatrix()) checkEig(label, a);
});

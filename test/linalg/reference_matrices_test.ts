import { readdirSync, readFileSync } from "node:fs";
import { Matrix } from "@sauro/sci";
import { readMatrixMarket } from "@sauro/sci/io";
import { cholesky, cond, inv, lstsq, lu, qr, solve } from "@sauro/sci/linalg";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { assertOrthonormal, assertRatio, assertSolves, norm1, randomMatrix, times } from "../support/dense.ts";
import { dataPath } from "../support/environment.ts";
import { checkEig, checkEigh, checkPivotedQr, checkSvd, symmetricPart } from "../support/spectral.ts";

const read = (name) => readMatrixMarket(dataPath(`matrices/${name}.mtx`));
const numbersIn = (file) => readFileSync(dataPath(`matrices/${file}`), "utf8").trim().split(/\s+/).map(Number).slice(1);

testOnBackends("every decomposition of every Matrix Market file", async () => {
  const names = readdirSync(dataPath("matrices")).filter((file) => file.endsWith(".mtx")).map((file) =>
    file.slice(0, -4)
  );
  assert.ok(names.length >= 10);
  for (const name of names) {
    const a = await read(name), { l, u, permutation } = lu(a), { q, r } = qr(a);
    assertRatio(`${name} LU`, times(l, u), a.selectRows(permutation));
    assertRatio(`${name} QR`, times(q, r), a);
    assertOrthonormal(name, q);
    checkPivotedQr(name, a);
    checkSvd(name, a);
    if (a.rows !== a.cols) continue;
    checkEig(name, a);
    checkEigh(name, symmetricPart(a));
  }
}, { data: true });

testOnBackends("systems with the published condition numbers", async () => {
  for (
    const [name, published] of Object.entries({
      lund_a: "2.8e+6",
      west0067: "1.3e+2",
      west0479: "3.3e+11",
      olm500: "3.7e+5",
    })
  ) {
    const a = await read(name), b = randomMatrix(a.rows, 2);
    assert.equal(cond(a).toExponential(1), published);
    assertSolves(name, a, solve(a, b), b);
    assertSolves(`${name} inverse`, a, inv(a), Matrix.identity(a.rows));
  }
  for (const name of ["lund_a", "hilbert_real_symmetric_array_10"]) {
    const a = await read(name), { l } = cholesky(a);
    assertRatio(name, times(l, l.transpose()), a);
  }
  const a = await read("well1033"), b = await read("well1033_rhs1"), { x, rank } = lstsq(a, b);
  assert.equal(rank, 320);
  assertRatio("normal equations", times(a.transpose(), times(a, x).sub(b)), new Matrix(320, 1), norm1(a) * norm1(b));
}, { data: true });

testOnBackends("the hard tridiagonals", () => {
  for (const name of ["Julien_30", "T_bug999_stemr"]) {
    const entries = numbersIn(`${name}.dat`),
      n = entries.length / 3,
      expected = numbersIn(`${name}.eig`).sort((x, y) => x - y);
    const a = Matrix.generate(
      n,
      n,
      (i, j) => i === j ? entries[3 * i + 1] : Math.abs(i - j) === 1 ? entries[3 * Math.min(i, j) + 2] : 0,
    );
    assertRatio(name, Matrix.from([checkEigh(name, a)]), Matrix.from([expected]), norm1(a));
    checkSvd(name, a);
    checkEig(name, a);
  }
}, { data: true });

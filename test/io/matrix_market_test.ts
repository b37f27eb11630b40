import { gzipSync } from "node:zlib";
import { Matrix } from "@sauro/sci";
import {
  formatMatrixMarket,
  parseMatrixMarket,
  parseSparseMatrixMarket,
  readMatrixMarket,
  readSparseMatrixMarket,
  writeMatrixMarket,
} from "@sauro/sci/io";
import { SparseMatrix } from "@sauro/sci/sparse";
import { assert } from "../support/assert.ts";
import { dataPath, testWithData } from "../support/environment.ts";
import { fc } from "../support/property.ts";
import { digest, inTemporaryFolder, python, refuses, survives } from "./support.ts";

const parseSparse = (kind, body) => parseSparseMatrixMarket(`%%MatrixMarket matrix ${kind}\n${body}`);

function parse(kind, body) {
  const dense = parseMatrixMarket(`%%MatrixMarket matrix ${kind}\n${body}`).toArray();
  assert.deepEqual(parseSparse(kind, body).toDense().toArray(), dense);
  return dense;
}

testWithData("readMatrixMarket agrees with SciPy to the bit on the reference matrices", async () => {
  for (const [name, expected] of Object.entries(python.matrices)) {
    const { rows, cols, data } = await readMatrixMarket(dataPath(`matrices/${name}`));
    assert.deepEqual({ shape: [rows, cols], digest: digest(data) }, expected, name);
    const sparse = await readSparseMatrixMarket(dataPath(`matrices/${name}`));
    assert.equal(digest(sparse.toDense().data), expected.digest, name);
  }
});

Deno.test("parseMatrixMarket reads the less usual forms", () => {
  assert.deepEqual(parse("ARRAY Real General", "% a\r\n\r\n2 2\r1\r2.5D0\n-inf\nnan % b"), [[1, -Infinity], [
    2.5,
    NaN,
  ]]);
  assert.deepEqual(parse("array integer skew-symmetric", "2 2\n3\n"), [[0, -3], [3, 0]]);
  assert.deepEqual(parse("coordinate real symmetric", "2 2 2\n1 2 1\n1 2 2\n"), [[0, 3], [3, 0]]);
  assert.deepEqual(parse("coordinate pattern general", "1 2 2\n1 2\n1 2\n"), [[0, 1]]);
});

Deno.test("parseMatrixMarket refuses a malformed or impossible file, naming the line", () => {
  refuses(() => parseMatrixMarket("1 1\n1\n"), /line 1: .*%%MatrixMarket/);
  for (
    const [kind, body, message] of [
      ["array complex general", "1 1\n1 0\n", /field must be.*"complex"/],
      ["array real general", "1 1 1\n1\n", /line 2: the size line/],
      ["coordinate real general", "1000000 1000000 1\n1 1 1\n", /over the limit/],
      ["array real general", "30000 30000\n1\n", /too short/],
      ["coordinate real general", "2 2 999999999999\n1 1 1\n", /too short/],
      ["array real symmetric", "1 2\n1\n2\n", /must be square/],
      ["array real general", "2 1\n1.0000\n", /ends after 1 of its 2/],
      ["array real general", "1 1\n1\n2\n", /line 4: the file goes on/],
      ["array real general", "1 1\n1,5\n", /line 3: "1,5" is not a number/],
      ["array integer general", "1 1\n1.5\n", /not an integer/],
      ["coordinate real general", "2 2 1\n0 1 1\n", /line 3: the row must be an integer from 1 to 2/],
      ["coordinate real general", "2 2 1\n1 1\n", /must have 3 field/],
      ["coordinate real symmetric", "2 2 2\n2 1 1\n1 2 1\n", /line 4: .*mirror/],
      ["coordinate real skew-symmetric", "2 2 1\n1 1 1\n", /zero diagonal/],
    ]
  ) refuses(() => parse(kind, body), message);
  const text = formatMatrixMarket([[1, 2], [2, 0]], { layout: "coordinate", symmetry: "symmetric" });
  fc.assert(
    fc.property(
      fc.nat(text.length),
      fc.string({ maxLength: 2 }),
      (at, patch) => survives(() => parseMatrixMarket(text.slice(0, at) + patch + text.slice(at + 1))),
    ),
    { numRuns: 300 },
  );
});

Deno.test("every kind of Matrix Market file comes back as it was written", () => {
  const kinds = fc.record({
    layout: fc.constantFrom("array", "coordinate"),
    field: fc.constantFrom("real", "integer", "pattern"),
    symmetry: fc.constantFrom("general", "symmetric", "skew-symmetric"),
    comment: fc.constantFrom("", "two\r1 1"),
  }).filter(({ layout, field, symmetry }) =>
    field !== "pattern" || (layout === "coordinate" && symmetry !== "skew-symmetric")
  );
  const values = fc.array(fc.oneof(fc.double(), fc.constant(0)), { minLength: 25, maxLength: 25 });
  fc.assert(
    fc.property(kinds, fc.nat(5), fc.nat(5), values, (options, rows, cols, data) => {
      const { field, symmetry } = options;
      const cast = (v) => field === "real" ? v : field === "integer" ? Math.round(v % 1e9) || 0 : +(v > 0);
      const a = Matrix.generate(rows, symmetry === "general" ? cols : rows, (i, j) => {
        if (symmetry === "skew-symmetric" && i <= j) return i === j ? 0 : 0 - cast(data[5 * j + i]);
        return cast(data[symmetry === "symmetric" && i < j ? 5 * j + i : 5 * i + j]) + 0;
      });
      assert.deepEqual(parseMatrixMarket(formatMatrixMarket(a, options)).toArray(), a.toArray());
      const text = formatMatrixMarket(SparseMatrix.fromDense(a), options);
      assert.equal(text, formatMatrixMarket(a, options));
      assert.deepEqual(parseSparseMatrixMarket(text).toDense().toArray(), a.toArray());
    }),
    { numRuns: 200 },
  );
});

Deno.test("writeMatrixMarket writes by columns, and refuses to lose anything", () =>
  inTemporaryFolder(async (folder) => {
    await writeMatrixMarket(`${folder}/a.mtx`, [[1, 2], [-0, 0.1]]);
    await assert.rejects(
      writeMatrixMarket(`${folder}/a.mtx`, [[1, 2], [3, 4]], { symmetry: "symmetric" }),
      /3 at \(1, 0\)/,
    );
    assert.equal(
      await Deno.readTextFile(`${folder}/a.mtx`),
      "%%MatrixMarket matrix array real general\n2 2\n1\n-0\n2\n0.1\n",
    );
    refuses(() => formatMatrixMarket([[0.5]], { field: "integer" }), /0.5 at row 0/, "ArgumentError");
    refuses(() => formatMatrixMarket([[1, 2]], { symmetry: "symmetric" }), /1×2/, "DimensionError");
  }));

Deno.test("a sparse matrix too large to be dense is written and read, with its stored zeros", () =>
  inTemporaryFolder(async (folder) => {
    const a = SparseMatrix.fromTriplets(1e5, 1e5, [99999, 2, 5], [2, 99999, 5], [0.1, 0.1, 0]);
    await writeMatrixMarket(`${folder}/a.mtx`, a, { symmetry: "symmetric" });
    const text = "%%MatrixMarket matrix coordinate real symmetric\n100000 100000 2\n100000 3 0.1\n6 6 0\n";
    assert.equal(await Deno.readTextFile(`${folder}/a.mtx`), text);
    await Deno.writeFile(`${folder}/a.mtx.gz`, gzipSync(text));
    assert.deepEqual((await readSparseMatrixMarket(`${folder}/a.mtx.gz`)).toTriplets(), a.toTriplets());
    await assert.rejects(readMatrixMarket(`${folder}/a.mtx`), /use readSparseMatrixMarket/);
    const upper = SparseMatrix.fromTriplets(2, 2, [0], [1], [7]);
    refuses(() => formatMatrixMarket(upper, { symmetry: "symmetric" }), /7 at \(0, 1\)/, "ArgumentError");
    refuses(() => parseSparse("coordinate real symmetric", "2 2 3\n2 1 1\n1 2 1\n2 2 1\n"), /line 4: .*mirror/);
    refuses(() => parseSparse("coordinate real general", "999999999 1 0\n"), /line 2: the number of rows/);
  }));

import { Matrix } from "@sauro/sci";
import reference from "../fixtures/arrays/mpmath.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

const OPERATIONS = { add: (x, y) => x + y, sub: (x, y) => x - y, mul: (x, y) => x * y, div: (x, y) => x / y };
const row = (values) => new Matrix(1, values.length, values);
const ulp = (x) => Math.max(2 ** -1074, 2 ** (Math.floor(Math.log2(Math.abs(x))) - 52));

Deno.test("arithmetic is that of each element, for every way to broadcast, with or without out", () => {
  const shape = fc.oneof(fc.tuple(fc.nat(9), fc.nat(9)), fc.constantFrom([70, 61], [2, 2051]));
  fc.assert(fc.property(shape, fc.boolean(), fc.boolean(), ([rows, cols], oneRow, oneColumn) => {
    const a = Matrix.random(rows, cols, { seed: 1 });
    const b = Matrix.random(oneRow ? 1 : rows, oneColumn ? 1 : cols, { seed: 2 });
    for (const [name, operation] of Object.entries(OPERATIONS)) {
      const expected = a.map((value, i, j) => operation(value, b.get(oneRow ? 0 : i, oneColumn ? 0 : j)));
      assert.deepEqual(a[name](b), expected);
      const copy = a.clone();
      assert.equal(copy[name](b, copy), copy);
      assert.deepEqual(copy, expected);
    }
  }));
});

Deno.test("out may be either operand, but not a part of one, and a refusal leaves it alone", () => {
  const a = Matrix.from([[1, 2], [3, 4]]);
  const b = a.mul(10);
  assert.deepEqual(a.sub(b, b).toArray(), [[-9, -18], [-27, -36]]);
  assert.throws(() => a.sub(a.data.subarray(0, 2), a), /share all of its elements with an operand, or none/);
  const memory = new Float64Array(5);
  assert.throws(() => row(memory.subarray(0, 4)).exp(row(memory.subarray(1))), /share all/);
  assert.throws(() => a.add(1, new Matrix(4, 1)), { name: "DimensionError", message: /out is 4×1.*result is 2×2/ });
  assert.throws(() => a.sqrt([[0, 0], [0, 0]]), /out must be a Matrix/);
  assert.throws(() => a.add([1, 2, 3], a), { name: "DimensionError" });
  assert.deepEqual(a.toArray(), [[1, 2], [3, 4]]);
});

Deno.test("a failed broadcast says how to pass a column", () => {
  const a = Matrix.from([[1, 1, 2], [2, 2, 4]]);
  assert.throws(() => a.div(a.sum(1)), /pass a column: new Matrix\(2, 1, values\)/);
  assert.deepEqual(a.div(new Matrix(2, 1, a.sum(1))).toArray(), [[0.25, 0.25, 0.5], [0.25, 0.25, 0.5]]);
});

Deno.test("a matrix whose buffer was transferred is refused", () => {
  const gone = new Matrix(20, 20);
  gone.data.buffer.transfer();
  const uses = [() => gone.sum(), () => gone.exp(), () => gone.clone(), () => new Matrix(20, 20).add(gone)];
  for (const use of uses) assert.throws(use, /was its buffer transferred/);
});

testOnBackends("exp and log are within 1 ulp of mpmath", () => {
  for (const name of ["exp", "log"]) {
    const { data } = row(reference[name].map(([x]) => x))[name]();
    reference[name].forEach(([x, nearest, rest], p) => {
      assert.ok(Math.abs(data[p] - nearest - nearest * rest) < ulp(nearest), `${name}(${x}) = ${data[p]}`);
    });
  }
});

testOnBackends("the functions agree with Math over the whole range, subnormal numbers included", () => {
  const uniform = Matrix.random(101, 99);
  const positive = uniform.map((u) => 2 ** (2097 * u - 1074));
  const cases = [["exp", uniform.mul(1455).sub(746)], ["exp", uniform.sub(0.5)], ["log", positive], [
    "log",
    uniform.add(0.5),
  ]];
  for (const [name, x] of cases) {
    const { data } = x[name]();
    const bad = x.data.find((value, p) => !(Math.abs(data[p] - Math[name](value)) <= ulp(data[p])));
    assert.equal(bad, undefined, name);
  }
  assert.deepEqual(positive.sqrt(), positive.map(Math.sqrt));
  const negative = positive.mul(-1);
  assert.equal(negative.abs(negative), negative);
  assert.deepEqual(negative, positive);
});

testOnBackends("the functions treat special values as Math does", () => {
  const special = [0, -0, Infinity, -Infinity, NaN, -1e308, -5e-324];
  const extra = { exp: [709.79, 1e308, -745.2, -745.1], log: [1, -1], sqrt: [4, -1], abs: [-1] };
  for (const [name, values] of Object.entries(extra)) {
    const x = [...special, ...values];
    assert.deepEqual([...row(x)[name]().data], x.map((value) => Math[name](value)), name);
  }
});

Deno.test("Jupyter gets a table of HTML, without the middle of a large matrix", () => {
  const display = (matrix) => matrix[Symbol.for("Jupyter.display")]();
  const small = Matrix.from([[1 / 3, NaN]]);
  assert.deepEqual(display(small), {
    "text/plain": String(small),
    "text/html": "<table><caption>Matrix 1×2</caption><thead><tr><th></th><th>0</th><th>1</th></tr></thead>" +
      "<tbody><tr><th>0</th><td>0.333333</td><td>NaN</td></tr></tbody></table>",
  });
  const large = display(new Matrix(500, 300))["text/html"];
  assert.equal(large.match(/<td>/g).length, 81);
  assert.match(large, /<th>299<\/th>.*<th>499<\/th>/);
});

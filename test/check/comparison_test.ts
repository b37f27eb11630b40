import { Complex, Matrix } from "@sauro/sci";
import { assertClose, assertEqual, assertSymmetry, compare } from "@sauro/sci/check";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const fails = (action, message) => assert.throws(action, { name: "CheckError", message });

Deno.test("assertClose: the tolerance is absolute and inclusive", () => {
  assertClose(1.5, 1, 0.5);
  fails(
    () => assertClose(1.5, 1, 0.25, { label: "mass" }),
    "assertClose: mass: actual 1.5, expected 1, difference 0.5, tolerance 0.25",
  );
  fails(() => assertClose(1e20, 1e20 + 2 ** 14, 1), /difference 16384/);
});

Deno.test("assertClose names the worst element, not the first", () => {
  fails(
    () => assertClose([1, 3, 7, 4], Float64Array.of(1, 2, 3, 4), 0.5),
    "assertClose: worst at [2]: actual 7, expected 3, difference 4, tolerance 0.5 (2 of 4 elements fail)",
  );
});

Deno.test("assertClose takes matrices and arrays of any depth", () => {
  assertClose(Matrix.from([[1, 2], [3, 4]]), [[1, 2], [3, 4]], 0);
  assertClose([[1], [2, 3]], [[1], [2, 3]], 0);
  fails(() => assertClose([[1, 2], [3, 5]], Matrix.from([[1, 2], [3, 4]]), 0.1), /at \[1\]\[1\]: actual 5/);
  fails(() => assertClose([[[1], [2]]], [[[1], [3]]], 0.1), /at \[0\]\[1\]\[0\]/);
  fails(() => assertClose([[[[1, 2]]]], [[[[1, 3]]]], 0.1), /at \[0\]\[0\]\[0\]\[1\]/);
});

Deno.test("assertClose measures complex numbers by the modulus", () => {
  assertClose(new Complex(3, 4), 0, 5);
  fails(() => assertClose(new Complex(3, 4), 0, 4.5), /actual 3 \+ 4i, expected 0, difference 5/);
  fails(() => assertClose([1, 2], [1, { re: 2, im: -1 }], 0.5), /\[1\]: actual 2, expected 2 - 1i/);
  fails(() => assertClose([[{ re: 0, im: 1 }]], null, 0.5), /\[0\]\[0\]/);
});

Deno.test("assertClose fails on a difference in shape", () => {
  fails(() => assertClose([1], [1, 2], 9), /actual has length 1, but expected has length 2/);
  fails(() => assertClose([], [1], 9), /length 0/);
  fails(() => assertClose([[1], [2]], [[1], []], 9), /actual\[1\] has length 1, but expected\[1\] has length 0/);
  fails(() => assertClose([[1]], [1], 9), /expected\[0\] is 1/);
  fails(() => assertClose(1, [1], 9), /actual is 1/);
  fails(() => assertClose(new Matrix(2, 3), new Matrix(3, 2), 9), /length 2/);
});

Deno.test("assertClose: null or an empty array is zeros, and a number is repeated", () => {
  for (const zeros of [null, [], 0]) {
    assertClose([[0, 1e-9]], zeros, 1e-8);
    fails(() => assertClose([[0, 1]], zeros, 1e-8), /expected 0/);
  }
  assertClose([], [], 0);
  assertClose([2, 2], 2, 0);
});

Deno.test("NaN and infinities never pass, and are the worst", () => {
  for (const bad of [NaN, Infinity, -Infinity, new Complex(0, NaN)]) {
    for (const relative of [0, 1]) {
      for (const [a, b] of [[bad, bad], [bad, 0], [0, bad]]) {
        fails(() => assertClose([1e308, a, 1e308], [0, b, 0], 1e300, { relative }), /worst at \[1\]/);
      }
    }
  }
  fails(() => assertEqual(NaN, NaN), /actual NaN/);
  fails(() => assertSymmetry([0, NaN, 2]), /\[1\] is NaN/);
});

Deno.test("a relative tolerance scales with each expected element", () => {
  assertClose([1001, 1], [1000, 1], 0, { relative: 0.01 });
  fails(() => assertClose([1001, 1.5], [1000, 1], 0, { relative: 0.01 }), /\[1\].*tolerance 0.01 /);
});

Deno.test("compare finds the largest difference without throwing", () => {
  const values = fc.array(fc.double({ min: -9, max: 9, noNaN: true }), { minLength: 1 });
  fc.assert(fc.property(values, fc.nat(10), (a, tolerance) => {
    const sizes = a.map(Math.abs), largest = Math.max(...sizes), result = compare(a, null, tolerance);
    assert.deepEqual(
      [result.ok, result.difference, [...result.index], result.tolerance],
      [largest <= tolerance, largest, [sizes.indexOf(largest)], tolerance],
    );
  }));
  assert.equal(compare([1], [1, 2], 1).ok, false);
});

Deno.test("assertEqual compares integers, bigints, booleans and strings", () => {
  assertEqual(Int32Array.of(1, 2), [1, 2]);
  assertEqual([0, 0n, false, [""]], null);
  fails(() => assertEqual(1, 2), "assertEqual: actual 1, expected 2");
  fails(() => assertEqual(1, 1n), /expected 1n/);
  fails(() => assertEqual(BigInt64Array.of(2n ** 60n), [2n ** 60n + 1n]), /first at \[0\]/);
  fails(() => assertEqual(true, false), /actual true/);
  fails(() => assertEqual([false, true, true], null), /first at \[1\].*2 of 3/);
  fails(() => assertEqual([[1], [2]], [[1], [3]]), /\[1\]\[0\]/);
  fails(() => assertEqual([["a", "b"]], [["a", "bc"]]), /\[0\]\[1\]: actual "b", expected "bc".*character 1/);
  fails(() => assertEqual(`${"x".repeat(99)}a`, `${"x".repeat(99)}b`), /xa", expected "…x+b".*character 99/);
  fails(() => assertEqual([0], []), /length 0/);
});

Deno.test("assertSymmetry wants mirrored gaps to be equal", () => {
  for (const points of [[], [1], [1, 2], [0, 1, 4, 5], [-3, -1, 0, 1, 3]]) assertSymmetry(points);
  fails(() => assertSymmetry([0, 1, 3]), /after \[0\] is 1, the gap after \[1\] is 2, difference 1, tolerance 0/);
  fails(() => assertSymmetry([0, 1, 2, 5, 6]), /after \[1\] is 1, the gap after \[2\] is 3/);
  fails(() => assertSymmetry([0.1, 0.2, 0.3]), /difference/);
  assertSymmetry([0.1, 0.2, 0.3], { tolerance: 1e-16 });
  fails(() => assertSymmetry([2, 1, 0]), /ascend/);
});

Deno.test("misuse is an ArgumentError, not a verdict", () => {
  const loop = [];
  loop.push(loop);
  for (
    const action of [
      () => assertClose(1, 1),
      () => assertClose(1, 1, NaN),
      () => assertClose(1, 1, -1),
      () => assertClose(0, undefined, 1),
      () => assertClose(["1"], [1], 1),
      () => assertClose(1, 1, 1, "label"),
      () => assertClose(1, 1, 1, { rtol: 1 }),
      () => assertClose(loop, loop, 1),
      () => assertEqual(undefined, undefined),
      () => assertEqual({}, {}),
      () => assertEqual([1], [1], { verbose: 1 }),
    ]
  ) assert.throws(action, { name: "ArgumentError" });
});

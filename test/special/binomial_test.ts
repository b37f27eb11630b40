import { ArgumentError } from "@sauro/sci";
import { binomial, choose, fib, nCombosWReplacement, rbinomial, uintBinomial } from "@sauro/sci/special";
import { assert } from "../support/assert.ts";
import { assertRelative } from "./support.ts";

Deno.test("binomials match Pascal's triangle, exactly or correctly rounded, up to overflow", () => {
  for (let n = 0, row = [1n]; n <= 1040; n++, row = [...row, 0n].map((v, k) => v + (row[k - 1] ?? 0n))) {
    for (let k = 0; k <= n; k += n < 80 ? 1 : 1 + (n >> 1)) assert.equal(uintBinomial(n, k), row[k]);
    for (let k = n % 7; k <= n; k += n < 80 ? 1 : 97) assert.equal(binomial(n, k), Number(row[k]));
    assert.equal(choose(n, n >> 1), Number(row[n >> 1]));
  }
});

Deno.test("binomials that other libraries get wrong", () => {
  assert.equal(binomial(42, 21), 538257874440);
  assert.equal(choose(200, 3), 1313400);
  assert.equal(uintBinomial(20000, 5), 26653335666500004000n);
  assert.equal(uintBinomial(20000n, 19995n), 26653335666500004000n);
  assert.equal(uintBinomial(2n ** 64n, 2), 2n ** 63n * (2n ** 64n - 1n));
  assert.equal(choose(2 ** 52, 2 ** 51), Infinity);
  assert.equal(choose(2 ** 53 - 1, 2 ** 53 - 2), 2 ** 53 - 1);
});

Deno.test("an impossible choice is 0 for choose, and an error for the others", () => {
  for (const [n, k] of [[3, 4], [-3, 1], [3, -1], [-3, -5]]) {
    assert.equal(choose(n, k), 0);
    assert.throws(() => binomial(n, k), ArgumentError);
    assert.throws(() => uintBinomial(n, k), ArgumentError);
    assert.throws(() => uintBinomial(BigInt(n), BigInt(k)), ArgumentError);
  }
  assert.throws(() => binomial(3, 4), /binomial: k must be an integer from 0 to 3, but is 4/);
  assert.throws(() => choose(2.5, 1), /choose: n must be an integer/);
});

Deno.test("an exact result that is too large is refused", () => {
  assert.throws(() => uintBinomial(1e15, 1e14), /uintBinomial: .* the limit is 4194304/);
  assert.throws(() => nCombosWReplacement(1e9, 1e9), /nCombosWReplacement: .* the limit/);
  assert.throws(() => fib(10n ** 400n), /fib: .* the limit/);
});

Deno.test("nCombosWReplacement", () => {
  const counts = [[3, 2], [2, 5], [4, 0], [0, 0], [-1, 2], [40n, 40n]].map(([n, r]) => nCombosWReplacement(n, r));
  assert.deepEqual(counts, [6n, 6n, 1n, 0n, 0n, 53753604366668088230810n]);
});

Deno.test("rbinomial", () => {
  const cases = [[42, 21, 538257874440], [2, 3, 0], [0.5, 1.5, 0], [0.5, 0, 1], [2.5, 2.5, 1], [NaN, 0, NaN]];
  cases.push([Infinity, 2, Infinity], [2, Infinity, 0], [1e308, 1e307, Infinity], [1e307, 1e308, 0]);
  for (const [x, y, expected] of cases) assert.equal(rbinomial(x, y), expected);
  assertRelative(rbinomial(0.5, 2), -1 / 8, 1e-15);
  assertRelative(rbinomial(1, 0.5), 4 / Math.PI, 1e-15);
  assertRelative(rbinomial(1e150, 2), 5e299, 1e-15);
  assertRelative(rbinomial(Number.MAX_VALUE, 0.5), 2 * Math.sqrt(Number.MAX_VALUE / Math.PI), 1e-15);
  assert.throws(() => rbinomial(-1, 1), /rbinomial: x must be a number ≥ 0, but is -1/);
  assert.throws(() => rbinomial(1, -1), /rbinomial: y must/);
});

Deno.test("fib matches repeated addition, as a number and as a bigint", () => {
  for (let n = 0, a = 0n, b = 1n; n < 1480; n++, [a, b] = [b, a + b]) {
    assert.deepEqual([fib(n), fib(BigInt(n))], [Number(a), a]);
  }
  assert.equal(fib(1e15), Infinity);
  assert.throws(() => fib(-1), /fib: n must be an integer ≥ 0/);
});

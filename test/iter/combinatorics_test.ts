import * as iter from "@sauro/sci/iter";
import fixture from "../fixtures/iter/itertools.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const SELECTIONS = {
  combinations: iter.CombinationsIter,
  combinationsWithReplacement: iter.CombinationsWithReplacementIter,
  permutations: iter.PermutationsIter,
};
const upTo = (n) => Array.from({ length: n }, (_, i) => i);

function assertGives(eager, lazy, words) {
  const expected = words.map((word) => [...word]);
  assert.deepEqual(eager, expected);
  assert.deepEqual([...lazy], expected);
  assert.equal(lazy.size, BigInt(expected.length));
  assert.deepEqual(lazy.next(), { done: true, value: undefined });
}

for (const [name, Lazy] of Object.entries(SELECTIONS)) {
  Deno.test(`${name} gives the sequences of itertools`, () => {
    for (const [data, r, words] of fixture[name]) assertGives(iter[name](data, r), new Lazy(data, r), words);
  });

  Deno.test(`${name} refuses bad arguments`, () => {
    for (const r of [-1, 1.5, NaN, Infinity, 2 ** 31, "2", null]) {
      assert.throws(() => iter[name]([1], r), new RegExp(`ArgumentError: ${name}: r must be`));
      assert.throws(() => new Lazy([1], r), new RegExp(`ArgumentError: ${Lazy.name}: r must be`));
    }
    for (const data of [undefined, null, 3, {}, { length: 2 ** 40 }, new Array(2 ** 31)]) {
      assert.throws(() => iter[name](data, 1), /ArgumentError: \w+: data/);
    }
  });

  Deno.test(`${name} refuses a result that cannot fit, which its lazy form starts on`, () => {
    for (const [n, r] of [[40, 10], [100, 50], [100_000, 50_000]]) {
      assert.throws(() => iter[name](upTo(n), r), new RegExp(`ArgumentError: .*use ${Lazy.name} `));
      assert.equal(new Lazy(upTo(n), r).next().value.length, r);
    }
  });

  Deno.test(`${name} is undisturbed by changes to its input and its tuples`, () => {
    const data = [1, 2, 3], lazy = new Lazy(data, 2), expected = iter[name](data, 2).slice(1);
    lazy.next().value.fill(9);
    data.fill(9);
    assert.deepEqual([...lazy], expected);
    assert.deepEqual([lazy.data, lazy.repeat], [[1, 2, 3], 2]);
  });
}

Deno.test("product gives the sequences of itertools", () => {
  for (const [data, words] of fixture.product) assertGives(iter.product(data), new iter.ProductIterator(data), words);
});

Deno.test("product refuses what cannot fit, unless a factor is empty", () => {
  const factors = new Array(400).fill(upTo(10));
  assert.throws(() => iter.product(factors), /use ProductIterator /);
  assert.equal(new iter.ProductIterator(factors).size, 10n ** 400n);
  assert.deepEqual(iter.product([...factors, []]), []);
  assert.throws(() => iter.product([[1], 2]), /ArgumentError: product: data\[1\] must be/);
});

Deno.test("each selection is the product, filtered by its definition", () => {
  fc.assert(fc.property(fc.nat(7), fc.nat(4), (n, r) => {
    const all = iter.product(new Array(r).fill(upTo(n)));
    const ordered = (holds) => all.filter((tuple) => tuple.every((v, i) => i === 0 || holds(tuple[i - 1], v)));
    assert.deepEqual(iter.combinations(upTo(n), r), ordered((a, b) => a < b));
    assert.deepEqual(iter.combinationsWithReplacement(upTo(n), r), ordered((a, b) => a <= b));
    assert.deepEqual(iter.permutations(upTo(n), r), all.filter((tuple) => new Set(tuple).size === r));
  }));
});

Deno.test("tuples of every length are whole", () => {
  for (const r of upTo(12)) assert.deepEqual(iter.combinations(upTo(r), r), [upTo(r)]);
});

Deno.test("sizes are exact beyond 64 bits", () => {
  assert.equal(new iter.CombinationsIter(upTo(100), 50).size, 100891344545564193334812497256n);
  assert.equal(new iter.CombinationsWithReplacementIter(upTo(51), 50).size, 100891344545564193334812497256n);
  assert.equal(new iter.PermutationsIter(upTo(25)).size, 15511210043330985984000000n);
});

Deno.test("items may be anything, in any finite collection", () => {
  assert.deepEqual(iter.permutations([undefined, null]), [[undefined, null], [null, undefined]]);
  for (const data of [new Set([1, 2]), Float64Array.of(1, 2), { length: 2, 0: 1, 1: 2 }, [1, 2].values()]) {
    assert.deepEqual(iter.combinations(data, 1), [[1], [2]]);
  }
  assert.throws(() => iter.combinations(new iter.Repeater(0), 1), /ArgumentError: .*endless/);
});

Deno.test("iterators have the helpers, and go on after a loop that stopped early", () => {
  const lazy = new iter.PermutationsIter("abc");
  assert.ok(lazy instanceof Iterator);
  assert.deepEqual(lazy.take(2).map((tuple) => tuple.join("")).toArray(), ["abc", "acb"]);
  assert.deepEqual(lazy.next().value, ["b", "a", "c"]);
});

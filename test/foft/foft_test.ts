import { Lin } from "@sauro/sci/fields";
import { Foft } from "@sauro/sci/foft";
import { InterpQuad } from "@sauro/sci/interpolate";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";

const pair = (options) => new Foft({ range: [0, 4], segmentDivisor: 2, terms: [(t) => t, (t) => 2 * t], ...options });
const constants = (...values) => new Foft({ terms: values.map((value) => () => value) });
const window = () => new Foft({ range: [0, 1], terms: (t) => t + 5 });
function context() {
  return this;
}

Deno.test("the constructor takes nothing, a term, a range or options", () => {
  const plain = new Foft();
  assert.deepEqual([plain.range, plain.segmentDivisor, plain.opcode, plain.oft(0.25)], [[-1, 1], 10, null, 0.25]);
  assert.equal(new Foft(Math.sqrt).oft(9), 3);
  assert.deepEqual(new Foft(Float64Array.of(2, 3)).range, [2, 3]);
  assert.deepEqual(new Foft({ range: 3 }).range, [-3, 3]);
  assert.equal(new Foft({ terms: window() }).oft(1), 6);
  for (
    const bad of [3, "t", null, { terms: [1] }, { terms: "t" }, { term: Math.sin }, { opcode: "%" }, { harmonize: 1 }]
  ) {
    assert.throws(() => new Foft(bad), /ArgumentError: Foft/);
  }
});

Deno.test("rangeoverride counts in whole numbers", () => {
  const foft = new Foft({ range: [5, 6], segmentDivisor: 49, rangeoverride: true });
  assert.deepEqual([...foft], Array.from({ length: 50 }, (_, k) => k));
});

Deno.test("a copy keeps everything, and is independent", () => {
  const original = pair({ opcode: "*" }), copy = new Foft(original);
  assert.deepEqual([copy.range, copy.segmentDivisor, copy.opcode, copy.terms], [[0, 4], 2, "*", original.terms]);
  copy.range = [7, 8];
  copy.addTerm(Math.sin);
  assert.deepEqual([original.range, original.terms.length], [[0, 4], 2]);
});

Deno.test("harmonize makes a term follow its parent until it is given its own values", () => {
  const term = window(), parent = pair({ terms: term, harmonize: true });
  assert.deepEqual([term.range, term.segmentDivisor, parent.oft(4)], [[0, 4], 2, 9]);
  const copy = new Foft(parent);
  parent.range = [0, 9];
  copy.range = [0, 20];
  assert.deepEqual([parent.oft(9), parent.oft(20), copy.oft(20)], [14, null, 25]);
  term.range = [0, 1];
  parent.segmentDivisor = 7;
  assert.deepEqual([parent.range, term.range, term.segmentDivisor], [[0, 9], [0, 1], 7]);
});

Deno.test("addTerm and terms", () => {
  const foft = pair({ terms: [] }), free = window(), led = window();
  assert.deepEqual(foft.oft(0), []);
  assert.deepEqual([foft.addTerm(free), foft.addTerm(led, { harmonize: true }), foft.addTerm(3)], [true, true, false]);
  foft.terms.pop();
  assert.ok(foft.terms.length === 2 && foft.terms[0] === free);
  assert.deepEqual(foft.oft(3), [null, 8]);
  assert.throws(() => foft.addTerm(foft), /ArgumentError: Foft.addTerm/);
  assert.throws(() => free.addTerm(new Foft({ terms: foft })), /ArgumentError: Foft.addTerm/);
});

Deno.test("a field, or any object with f(t), serves as a term", () => {
  assert.equal(new Foft({ terms: [new Lin({ m: 2 }), Math.sqrt] }).oftOp(9, "+"), 21);
  const square = new InterpQuad().fit3points(0, 0, 1, 1, 2, 4);
  assert.equal(new Foft(square).oft(3), 9);
  assert.deepEqual(new Foft({ terms: [square, { f: (...args) => args }] }).oft(3), [9, [3]]);
});

Deno.test("oft, ofFirstt and ofLastt", () => {
  const foft = pair({ range: [1, 4] });
  assert.deepEqual([foft.oft(2), foft.oft(9), foft.ofFirstt, foft.ofLastt], [[2, 4], [9, 18], [1, 2], [4, 8]]);
  for (const t of [undefined, NaN, Infinity]) assert.deepEqual(foft.oft(t), [1, 2]);
  assert.throws(() => foft.oft("2"), /ArgumentError: Foft.oft: t/);
});

Deno.test("filterNulls drops only null", () => {
  const foft = new Foft({ terms: [() => 0, window(), () => NaN] });
  assert.deepEqual([foft.oft(2), foft.oft(2, { filterNulls: true })], [[0, null, NaN], [0, NaN]]);
});

Deno.test("terms, nested ones too, see the outer tThis unless maketthis is false", () => {
  const foft = pair({ terms: [context, new Foft(context)] }), expected = Foft.tThis(1, foft);
  assert.deepEqual(foft.oft(1), [expected, expected]);
  assert.deepEqual(foft.oft(1, { maketthis: false }), [undefined, undefined]);
});

Deno.test("oftNormal inverts normalizeT", () => {
  const foft = new Foft([4, 0]), normals = [undefined, -0.5, 1, 3, Infinity, -Infinity, NaN];
  assert.deepEqual(normals.map((n) => foft.oftNormal(n)), [2, 3, 0, -4, 0, 4, NaN]);
});

Deno.test("opcode is oftOp's default", () => {
  const foft = pair();
  assert.deepEqual([foft.oftOp(1), foft.oftOp(1, "%")], [[1, 2], [1, 2]]);
  foft.opcode = "+";
  assert.throws(() => foft.opcode = "%", /ArgumentError: Foft.opcode/);
  assert.deepEqual([foft.opcode, foft.oftOp(1), foft.oftOp(1, null)], ["+", 3, [1, 2]]);
  assert.equal(new Foft().oftOp(1, null), 1);
});

Deno.test("oftOp folds from acc, or from the first term", () => {
  assert.deepEqual([pair().oftOp(1, "-"), pair().oftOp(1, "-", 10), pair().oftOp(1, "*", 0)], [-1, 7, 0]);
  assert.equal(new Foft({ terms: [window(), () => 4] }).oftOp(2, "/"), 0.25);
  assert.deepEqual(["magest", "magesti"].map((op) => constants(1, 2, -7, 3).oftOp(0, op)), [7, 2]);
  assert.deepEqual(constants([1, [2]], 3, null).oftOp(0, "...", 0), [0, 1, 2, 3]);
  assert.throws(() => pair().oftOp(1, "+", "1"), /ArgumentError: Foft.oftOp: acc/);
});

Deno.test("oftOp combines arrays element by element", () => {
  assert.deepEqual(constants([1, 2], null, Float64Array.of(3, 4)).oftOp(0, "*", 10), [30, 80]);
  assert.deepEqual(constants([[1, 2], [3, 4]]).oftOp(0, "-", [10, [20, 30]]), [[9, 8], [17, 26]]);
  assert.deepEqual(constants([1, -5], [3, 4]).oftOp(0, "magest"), [3, 5]);
  assert.throws(() => constants(1).oftOp(0, "+", [1, 2]), /DimensionError: .*length 2 with a scalar/);
  assert.throws(() => constants([1], [1, 2]).oftOp(0, "+"), /DimensionError: .*length 1 with one of length 2/);
});

testOnBackends("oftOp pairs an array acc with several scalar terms", () => {
  const foft = new Foft({ terms: [(t) => t, (t) => 2 * t, (t) => 3 * t] });
  assert.deepEqual(foft.oftOp(5, "-", [10, 300, 52.8]), [5, 290, 52.8 - 15]);
  assert.deepEqual(constants(2, null).oftOp(0, "*", new Set([3, 4])), [6, 4]);
  assert.deepEqual(constants(1, 2).oftOp(0, "...", [3, 4]), [3, 4, 1, 2]);
  assert.throws(() => foft.oftOp(5, "-", [1, 2]), /DimensionError: .*length 2 with one of length 3/);
});

Deno.test("iteration, ofAlltT and ofAlltTOp", () => {
  assert.deepEqual([...pair()], [[0, 0], [2, 4], [4, 8]]);
  assert.deepEqual([...pair().ofAlltT()], [[0, [0, 0]], [2, [2, 4]], [4, [4, 8]]]);
  assert.deepEqual([...pair().ofAlltTOp("-", 10)], [10, 4, -2]);
  assert.deepEqual([...pair({ terms: (t) => [t] }).ofAlltTOp("+", [1].values())], [[1], [3], [5]]);
});

Deno.test("mapT and mapTOp", () => {
  function describe(value, index, values) {
    return `${this.mark}${value}@${index}/${values.length}`;
  }
  assert.deepEqual(pair().mapT(describe, { mark: "#" }), ["#0,0@0/3", "#2,4@1/3", "#4,8@2/3"]);
  assert.deepEqual(pair({ opcode: "+" }).mapTOp(describe, { mark: "#" }), ["#0@0/3", "#6@1/3", "#12@2/3"]);
  assert.deepEqual(pair().mapT(), [...pair()]);
  const long = pair({ segmentDivisor: 1e12 });
  assert.throws(() => long.mapT(), /ArgumentError: Foft.mapT: .*limit/);
  assert.deepEqual(long.ofAlltT().next().value, [0, [0, 0]]);
});

Deno.test("toString", () => {
  assert.equal(`${pair({ opcode: "+" })}`, "Foft(2 terms, range [0, 4], segmentDivisor 2, opcode +)");
});

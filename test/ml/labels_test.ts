import { assertClose } from "@sauro/sci/check";
import * as ml from "@sauro/sci/ml";
import expected from "../fixtures/ml/evaluation.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const { accuracy, confusionMatrix, f1, kFold, logLoss, precision, recall, rocAuc, rocCurve, trainTestSplit } = ml;
const { actual, predicted, scores } = expected;
const CLASSES = ["ant", "bee", "cat", "dog"];

Deno.test("metrics of text labels agree with scikit-learn", () => {
  assert.equal(accuracy(actual, predicted), expected.accuracy);
  assert.deepEqual(confusionMatrix(actual, predicted).toArray(), expected.confusion);
  assertClose(logLoss(actual, expected.weights.map((row) => row.map((w) => w / 16))), expected.logLoss, 1e-14);
  for (const name of ["precision", "recall", "f1"]) {
    assertClose(CLASSES.map((positive) => ml[name](actual, predicted, { positive })), expected[name].each, 1e-15);
    for (const average of ["macro", "weighted"]) {
      assertClose(ml[name](actual, predicted, { average }), expected[name][average], 1e-15);
    }
  }
  const curve = rocCurve(actual, scores, { positive: "bee" });
  assert.deepEqual([...curve.thresholds], [Infinity, ...expected.roc.thresholds]);
  assert.deepEqual([...curve.falsePositiveRate], expected.roc.falsePositiveRate);
  assert.deepEqual([...curve.truePositiveRate], expected.roc.truePositiveRate);
  assertClose(rocAuc(actual, scores, { positive: "bee" }), expected.rocAuc, 1e-15);
});

Deno.test("of two classes, the one that sorts last is positive", () => {
  for (const [no, yes] of [[0, 1], [-1, 1], [9, 10], [false, true], ["", "__proto__"]]) {
    const truth = [yes, no, no, yes];
    const guess = [yes, yes, no, yes];
    assert.deepEqual([precision(truth, guess), recall(truth, guess), f1(truth, guess)], [2 / 3, 1, 0.8]);
    assert.equal(rocAuc(truth, [4, 3, 1, 2]), 0.75);
    assertClose(logLoss([yes], [0.25], { classes: [no, yes] }), Math.log(4), 1e-15);
    assert.deepEqual(confusionMatrix(truth, guess, { classes: [yes, no] }).toArray(), [[2, 0], [1, 1]]);
  }
  assert.deepEqual([f1([0], [0]), f1([1], [1]), f1([false], [false]), f1(["a"], ["a"], { positive: "b" })], [
    0,
    1,
    0,
    0,
  ]);
});

Deno.test("the area under the ROC curve is the share of pairs in the right order", () => {
  const some = fc.array(fc.constantFrom(-1e308, -2, -0, 0, 5e-324, 1, 3), { minLength: 1 });
  fc.assert(fc.property(some, some, (high, low) => {
    const pairs = high.flatMap((a) => low.map((b) => (Math.sign(a - b) + 1) / 2));
    const truth = [...high.map(() => "yes"), ...low.map(() => "no")];
    assert.equal(rocAuc(truth, [...high, ...low]), pairs.reduce((sum, pair) => sum + pair) / pairs.length);
  }));
});

Deno.test("metrics refuse labels that they would misread", () => {
  assert.throws(() => accuracy(["1"], [1]), /predicted\[0\] must be text, like the label "1"/);
  assert.throws(() => accuracy(["a", null], ["a", "a"]), /actual\[1\] must be text/);
  assert.throws(() => accuracy("ab", "ab"), /an array of labels/);
  assert.throws(() => f1([0, 1], [0.2, 0.9]), /predicted\[0\] must be a class/);
  assert.throws(() => f1(actual, predicted), /5 classes; give \{ positive \} or \{ average/);
  assert.throws(() => f1(["a"], ["a"]), /name one with \{ positive \}/);
  assert.throws(() => f1(actual, predicted, { positive: "Bee" }), /one of the classes \["ant", "bee"/);
  assert.throws(() => f1(actual, predicted, { positive: "bee", average: "macro" }), /not both/);
  assert.throws(() => rocAuc(actual, scores), /name one with \{ positive \}/);
  assert.throws(() => rocAuc([1, 1], [0, 1]), /has only 1/);
  assert.throws(() => rocAuc([0, 1], [0, NaN]), /scores\[1\]/);
  assert.throws(() => logLoss(["a", "c"], [[1, 0, 0], [0, 0, 1]]), /name them all with \{ classes \}/);
  assert.throws(() => confusionMatrix(["a"], ["b"], { classes: ["a"] }), /predicted\[0\] must be one of/);
  assert.throws(() => confusionMatrix(["a"], ["a"], { classes: ["a", "a"] }), /twice/);
  assert.throws(() => confusionMatrix(["a"], ["a"], { nClasses: 2 }), /only for class numbers/);
});

Deno.test("text labels stratify as their ranks do", () => {
  const ranks = actual.map((label) => CLASSES.indexOf(label));
  for (const split of [trainTestSplit, kFold]) {
    assert.deepEqual(split(60, { stratify: actual, seed: 4 }), split(60, { stratify: ranks, seed: 4 }));
  }
});

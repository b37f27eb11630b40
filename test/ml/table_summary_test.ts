import { readFileSync } from "node:fs";
import { assertClose } from "@sauro/sci/check";
import { parseCsv, Table } from "@sauro/sci/io";
import { TableModel } from "@sauro/sci/ml";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { dataPath } from "../support/environment.ts";

const fixture = (name) => readFileSync(new URL(`../fixtures/ml/${name}`, import.meta.url), "utf8");
const flats = parseCsv(fixture("flats.csv"));
const expected = JSON.parse(fixture("flats.json"));
const features = ["size", "town", "listed"];
const agree = (found, wanted, relative = 1e-8) => assertClose(found, wanted, 0, { relative });

testOnBackends("summaries agree with statsmodels", () => {
  for (const target of ["price", "sold", "grade"]) {
    const summary = TableModel.fit(flats, { target, features }).summary();
    const { coefficients, figures, likelihoodRatioP } = expected[target];
    for (const key in coefficients) agree(summary.coefficients.map((row) => row[key]), coefficients[key]);
    for (const key in figures) agree(summary[key], figures[key]);
    if (likelihoodRatioP) agree(summary.pValue, likelihoodRatioP, 1e-5);
    const names = ["(intercept)", "size", "town=Bath", "town=Cork", "listed"];
    const labelled = target === "grade"
      ? ["b", "c"].flatMap((label) => names.map((name) => [name, label]))
      : names.map((name) => [name, undefined]);
    assert.deepEqual(summary.coefficients.map((row) => [row.name, row.class]), labelled);
  }
});

testOnBackends("prediction intervals agree with statsmodels, also beside an aliased column", () => {
  const table = flats.withColumn("feet", ({ size }) => 10.76 * size);
  const model = TableModel.fit(table, { target: "price", features: ["size", "feet", "town", "listed"] });
  const intervals = model.predictInterval(table.head(4), { confidence: 0.9 });
  agree(intervals.flatMap(Object.values), expected.price.intervals.flat());
  assert.deepEqual(model.predictInterval(table.toRecords()[1], { confidence: 0.9 }), intervals[1]);
  assert.throws(() => model.predictInterval(table, { confidence: 95 }), /confidence must be between 0 and 1/);
});

testOnBackends("penalised fits agree with scikit-learn's pipeline, and give no p-values", () => {
  const fit = (target) => TableModel.fit(flats, { target, features, lambda: expected.lambda });
  agree(fit("price").predict(flats.head(4)), expected.price.penalised);
  assert.throws(() => fit("price").predictInterval(flats), /no penalty/);
  for (const target of ["sold", "grade"]) {
    const model = fit(target);
    const probabilities = model.probabilities(flats);
    agree(probabilities.slice(0, 4).flatMap(Object.values), expected[target].penalised.flat(), 1e-6);
    const { coefficients, deviance, separable } = model.summary();
    agree(deviance, flats.strings(target).reduce((sum, label, i) => sum - 2 * Math.log(probabilities[i][label]), 0));
    assert.ok(!separable && coefficients.every(({ pValue, low }) => Number.isNaN(pValue) && Number.isNaN(low)));
    assert.doesNotMatch(`${model}`, /Pr\(/);
  }
});

testOnBackends("standard errors reach NIST's certified values", () => {
  for (const name of ["Norris", "Longley", "Wampler1", "Wampler2", "Wampler3", "Filip"]) {
    const { x, y, degree, certified } = JSON.parse(readFileSync(dataPath(`nist/${name}.json`), "utf8"));
    const rows = degree ? x.map(([value]) => Array.from({ length: degree }, (_, k) => value ** (k + 1))) : x;
    const table = Table.fromRecords(rows.map((row, i) => ({ ...row, y: y[i] })));
    const { coefficients, residualStandardError, rSquared } = TableModel.fit(table, { target: "y" }).summary();
    const listed = readFileSync(dataPath(`nist/${name}.dat`), "utf8").matchAll(/^ +B\d+ +\S+ +(\S+)\s*$/gm);
    const wanted = [...Array.from(listed, (match) => Number(match[1])), certified.residualSd, certified.r2];
    const found = [...coefficients.map(({ standardError }) => standardError), residualStandardError, rSquared];
    // The exact fits have deviations of 0, for which digits count from the decimal point.
    if (certified.residualSd === 0) assertClose(found, wanted, 1e-10);
    else agree(found, wanted, name === "Filip" ? 1e-6 : 1e-10);
  }
}, { data: true });

testOnBackends("standard errors of classes survive timestamps and nearly collinear columns", () => {
  const table = flats.dropMissing(["size"]).withColumn("time", ({ listed }) => Date.parse(listed));
  const mixed = table.withColumn("mix", ({ size, time }) => time + 1e6 * size);
  for (const target of ["sold", "grade"]) {
    const [, size] = TableModel.fit(table, { target, features: ["size", "listed"] }).summary().coefficients;
    const [, mix] = TableModel.fit(mixed, { target, features: ["mix", "time"] }).summary().coefficients;
    agree([1e6 * mix.estimate, 1e6 * mix.standardError], [size.estimate, size.standardError]);
  }
});

testOnBackends("the later of collinear terms is aliased, whatever their units", () => {
  const table = flats.dropMissing()
    .withColumn("tiny", ({ size, town }) => 1e-9 * (size + 3 * (town === "Cork") - 7))
    .withColumn("county", ({ town }) => town === "Bath" ? "Somerset" : "other")
    .withColumn("huge", ({ size }) => 1e9 * size);
  for (const target of ["price", "sold"]) {
    const all = TableModel.fit(table, { target, features: ["size", "town", "tiny", "county", "huge", "listed"] });
    const plain = TableModel.fit(table, { target, features }).summary();
    const { aliased, coefficients, degreesOfFreedom } = all.summary();
    assert.deepEqual([aliased, degreesOfFreedom], [["tiny", "county=other", "huge"], plain.degreesOfFreedom]);
    agree(coefficients.map(({ pValue }) => pValue), plain.coefficients.map(({ pValue }) => pValue));
  }
});

Deno.test("the summary prints as R's does, and is plain data", () => {
  const model = TableModel.fit(new Table({ x: [1, 2, 3, 4, 5], y: [2, 4, 5, 4, 5] }), { target: "y" });
  assert.equal(
    Deno.inspect(model.summary()),
    `Linear regression of y on 5 rows

Coefficients:
             Estimate  Std. Error  t value  Pr(>|t|)           2.5%   97.5%
(intercept)    2.2000     0.93808    2.345     0.101       -0.78540  5.1854
x             0.60000     0.28284    2.121     0.124       -0.30013  1.5001
---
Signif. codes: *** p < 0.001, ** p < 0.01, * p < 0.05, . p < 0.1

Residual standard error: 0.8944 on 3 degrees of freedom
Multiple R-squared: 0.6000, Adjusted R-squared: 0.4667
F-statistic: 4.500 on 1 and 3 DF, p-value: 0.124`,
  );
  assert.deepEqual(structuredClone(model.summary()), model.summary());
  const hostile = TableModel.fit(new Table({ "a\x1b[2J\n": [1, 2, 4], y: [1, 2, 3] }), { target: "y" });
  assert.ok(`${hostile}`.includes("a\\u001b[2J\\u000a"));
});

Deno.test("fits that leave nothing to test still have a summary", () => {
  const summaryOf = (columns) => TableModel.fit(new Table(columns), { target: "y" }).summary();
  const exact = summaryOf({ x: [1, 2, 3], y: [2, 4, 6] });
  assert.deepEqual([exact.coefficients.map(({ pValue }) => pValue), exact.rSquared], [[NaN, 0], 1]);
  const saturated = summaryOf({ a: [1, 2], b: [5, 3], c: [0, 7], y: [1, 3] });
  assert.deepEqual([saturated.aliased, saturated.degreesOfFreedom], [["b", "c"], 0]);
  assert.match(`${saturated}`, /do not determine standard errors/);
  const meanOnly = summaryOf({ y: [1, 2, 6] });
  assert.deepEqual([meanOnly.coefficients[0].estimate, meanOnly.fStatistic], [3, NaN]);
  assertClose(summaryOf({ y: ["a", "b", "b"] }).coefficients[0].estimate, Math.LN2, 1e-14);
  assert.ok(Number.isNaN(summaryOf({ x: [1, 2, 3], y: [4, 4, 4] }).rSquared));
  assertClose(summaryOf({ x: [1e200, 2e200, 4e200], y: [1e-100, 3e-100, 2e-100] }).rSquared, 3 / 28, 1e-14);
});

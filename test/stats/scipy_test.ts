import { Matrix } from "@sauro/sci";
import * as stats from "@sauro/sci/stats";
import fixture from "../fixtures/stats/scipy.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";

function resolve(argument) {
  if (typeof argument === "string") return fixture.data[argument];
  if (Array.isArray(argument)) return argument.map(resolve);
  return argument.Normal ? new stats.Normal(...argument.Normal) : argument;
}

function assertAgrees(actual, expected, tolerance, place) {
  if (typeof expected === "boolean") return assert.equal(actual, expected, place);
  if (typeof expected === "number") {
    const isClose = Math.abs(actual - expected) <= tolerance * Math.abs(expected);
    return assert.ok(isClose, `${place} is ${actual}, but SciPy has ${expected}`);
  }
  const found = actual instanceof Matrix ? actual.toArray() : actual;
  assert.equal(found.length, expected.length, place);
  for (const key in expected) assertAgrees(found[key], expected[key], tolerance, `${place}.${key}`);
}

for (const [name, calls] of Map.groupBy(fixture.calls, (call) => call.function)) {
  const test = name.endsWith("Matrix") ? testOnBackends : Deno.test;
  test(`${name} agrees with NumPy and SciPy`, () => {
    for (const { args, options, expected, tolerance } of calls) {
      const result = stats[name](...resolve(args), options);
      assertAgrees(result, expected, tolerance, `${name}(${JSON.stringify([args, options])})`);
    }
  });
}

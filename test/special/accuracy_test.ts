import { worstError } from "../../tools/accuracy/function_errors.ts";
import references from "../fixtures/special/mpmath.json" with { type: "json" };
import { assert } from "../support/assert.ts";

for (const reference of references) {
  const { name, domain, limit, unit } = reference;
  Deno.test(`${name} agrees with mpmath to ${limit} (${unit}) for ${domain}`, () => {
    const { error, args } = worstError(reference);
    assert.ok(error <= limit, `${name}(${args}) has error ${error}`);
  });
}

Deno.test("the measure sees a wrong value and a NaN", () => {
  assert.equal(worstError({ name: "gamma", points: [[[3], [2], 1, [0]], [[4], [5], 0.25, [0.5]]] }).error, 3.5);
  assert.equal(worstError({ name: "gamma", points: [[[-1], [2], 1, [0]], [[4], [6], 1, [0]]] }).error, Infinity);
});

import { assertClose } from "@sauro/sci/check";
import { erf, erfc } from "@sauro/sci/special";
import { assert } from "../support/assert.ts";
import { grid } from "./support.ts";

Deno.test("erf and erfc: special cases", () => {
  const x = [Infinity, -Infinity, NaN, 0, -0, 1e300, -30];
  assert.deepEqual(x.map(erf), [1, -1, NaN, 0, -0, 1, -1]);
  assert.deepEqual(x.map(erfc), [0, 2, NaN, 1, 1, 0, 2]);
  assert.deepEqual([27.2, 27.3].map(erfc), [1e-323, 0]);
});

Deno.test("erf is odd, and its tables agree with those of erfc", () => {
  for (const x of grid(0, 7)) {
    assert.equal(erf(-x), -erf(x));
    assertClose(erf(x) + erfc(x), 1, 3e-16);
  }
});

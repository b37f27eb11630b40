import { CheckError } from "@sauro/sci";
import { checkDerivT, checkDerivX, createField, Halo, Lin, Sin } from "@sauro/sci/fields";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

testOnBackends("a steep reference curve passes a tight check", () => {
  const curve = createField("ref-inc-rl1", { lam0: 0.001, lam1: 1.2, alp: 0.01, bet: 10 });
  assert.ok(checkDerivT(curve, 0, 1, { samples: 11, tolerance: 1e-10, toleranceH: 1e-10 }) <= 1e-10);
});

testOnBackends("in any unit of time, right derivatives pass and slightly wrong ones fail", () => {
  const property = fc.property(fc.integer({ min: -80, max: 80 }), (exponent) => {
    const rate = 10 ** (exponent / 10);
    const wave = new Sin({ a: 1, b: rate, c: 0 });
    const options = { tolerance: 1e-8 * rate, toleranceH: 1e-8 * rate ** 2 };
    checkDerivT(wave, 0, 3 / rate, options);
    for (const factor of [0, 1 + 1e-5]) {
      const wrong = { f: (t) => wave.f(t), g: (t) => factor * wave.g(t), h: (t) => factor * wave.h(t), grad() {} };
      assert.throws(() => checkDerivT(wrong, 0, 3 / rate, options), CheckError);
    }
  });
  fc.assert(property, { numRuns: 30 });
});

Deno.test("large values do not fail a check by their rounding", () => {
  assert.ok(checkDerivT(new Lin({ m: 0.7 }), 1e9, 2e9) <= 1e-8);
  assert.ok(checkDerivX(new Halo({ r: 1, xc: 0.1, yc: 0.3 }), [1e3, 1e3], [2e3, 2e3], { samples: 4 }) <= 1e-8);
});

import { ArgumentError, Complex } from "@sauro/sci";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const part = fc.integer({ min: -3000, max: 3000 }).map((value) => value / 1000 + 1e-4);
const complex = fc.tuple(part, part).map(([re, im]) => new Complex(re, im));
const assertClose = (a, b) => assert.ok(a.sub(b).abs() <= 1e-14 * b.abs(), `${a} is not ${b}`);

Deno.test("complex identities", () => {
  fc.assert(fc.property(complex, complex, (z, w) => {
    assertClose(z.mul(w).div(w), z);
    assertClose(z.sqrt().mul(z.sqrt()), z);
    assertClose(z.log().exp(), z);
    assertClose(z.pow(3), z.mul(z).mul(z));
    assertClose(z.mul(z.conj()), new Complex(z.abs() ** 2));
    assert.ok(z.add(z.neg()).equals(0));
  }));
});

Deno.test("complex edge cases", () => {
  assert.deepEqual([new Complex(-4).sqrt(), new Complex(-4, -0).sqrt(), new Complex(0).sqrt()].map(String), [
    "0 + 2i",
    "0 - 2i",
    "0 + 0i",
  ]);
  assert.ok(new Complex(1.5e308, 1.5e308).div({ re: 1.5e308, im: 1.5e308 }).equals(1));
  assert.deepEqual([new Complex(0).pow(0).re, new Complex(0).pow(2).re, new Complex(3, 6).div(3).im], [1, 0, 2]);
  assert.throws(() => new Complex(1).add("2"), ArgumentError);
});

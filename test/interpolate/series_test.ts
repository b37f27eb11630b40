import { assertClose } from "@sauro/sci/check";
import { ChebSeries, Sinusoid } from "@sauro/sci/interpolate";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const real = (min, max) => fc.double({ min, max, noNaN: true });

Deno.test("ChebSeries halves c₀, and estimates its error", () => {
  assert.deepEqual(new ChebSeries([1, 2, 3]).evalE(0.5), { value: 0, error: 3 + 14 * Number.EPSILON });
  assert.deepEqual(new ChebSeries([4, 0]).evalE(9), { value: 2, error: 2 * Number.EPSILON });
  assert.deepEqual([...new ChebSeries([0, 0, 1], 2, 4).eval([2, 3, 5, NaN])], [1, -1, 7, NaN]);
});

Deno.test("ChebSeries sums cos kθ, and fit recovers its coefficients", () => {
  fc.assert(fc.property(fc.array(real(-1, 1), { minLength: 1, maxLength: 12 }), real(0, Math.PI), (c, theta) => {
    const series = new ChebSeries(c, 1, 5),
      expected = c.reduce((sum, ck, k) => sum + ck * Math.cos(k * theta), -c[0] / 2);
    assertClose(series.eval(3 + 2 * Math.cos(theta)), expected, 2e-13);
    assertClose(ChebSeries.fit((x) => series.eval(x), series.order, 1, 5).c, c, 2e-14);
  }));
});

Deno.test("a fit converges, within its error estimate, and stays accurate at a high order", () => {
  const xs = Array.from({ length: 41 }, (_, i) => i / 20 - 1), runge = (x) => 1 / (1 + 25 * x * x);
  const { value, error } = ChebSeries.fit(Math.exp, 8).evalE(0.3);
  assert.ok(Math.abs(value - Math.exp(0.3)) < error && error < 1e-6);
  assertClose(ChebSeries.fit(runge, 1000).eval(xs), xs.map(runge), 1e-14);
});

Deno.test("ChebSeries refuses bad arguments", () => {
  assert.throws(() => new ChebSeries([]), /DimensionError/);
  assert.throws(() => new ChebSeries([1], 2, 2), /ArgumentError: .*\[2, 2\]/);
  assert.throws(() => ChebSeries.fit(Math.log, 4), /ArgumentError: ChebSeries.fit: f\(0\)/);
  assert.throws(() => ChebSeries.fit(Math.exp, 1e9), /ArgumentError: ChebSeries.fit: order/);
});

Deno.test("the two forms of a sinusoid agree in every quadrant", () => {
  fc.assert(fc.property(real(0.1, 3), real(-3.1, 3.1), real(-9, 9), (c1, theta, t) => {
    const essential = Sinusoid.essential(4, 1, c1, theta), basis = Sinusoid.basis(4, 1, essential.a[1], essential.b[1]);
    const expected = 1 + c1 * Math.cos(Math.PI / 2 * t + theta);
    assertClose([essential, basis].map((wave) => [wave.yessen(t), wave.ybasis(t)]), expected, 2e-14);
    assertClose(
      [basis.meanValue, basis.amplitude, basis.phaseShift, basis.frequency, basis.angularFreq, basis.timeShift],
      [1, c1, theta, 0.25, Math.PI / 2, 2 * theta / Math.PI],
      2e-15,
    );
  }));
  assertClose(Sinusoid.basis(4, 0, 1, 0).yessen(1e15 + 1), 0, 1e-15);
});

Deno.test("approxSquareFourier changes only the basis form, to a ±1 square wave", () => {
  const wave = Sinusoid.essential(2, 5, 3, 1), before = wave.yessen(0.2);
  assertClose(wave.approxSquareFourier(4).a, [5, 4 / Math.PI, 0, -4 / (3 * Math.PI), 0], 0);
  assertClose(wave.b, [0, 0, 0, 0, 0], 0);
  wave.approxSquareFourier(2001);
  assertClose([0, 0.2, 0.5, 1].map((t) => wave.ybasis(t)), [6, 6, 5, 4], 1e-3);
  assert.equal(wave.yessen(0.2), before);
});

Deno.test("testPeriodicity is absolute, and can fail", () => {
  assert.equal(Sinusoid.essential(Math.PI, 1, 1, 0.3).testPeriodicity(0, 4, 21), true);
  assert.equal(Sinusoid.essential(Math.PI, 1, 1e6, 0.3).testPeriodicity(0, 40, 21), false);
  assert.throws(() => Sinusoid.basis(1, 0, 1, 0).testPeriodicity(0, 1, 1e12), /ArgumentError/);
  assert.throws(() => Sinusoid.basis(0, 0, 1, 0), /ArgumentError: Sinusoid.basis: period/);
});

import { assertClose } from "@sauro/sci/check";
import { CubicSpline, GridInterp, Pchip } from "@sauro/sci/interpolate";
import { Matrix } from "@sauro/sci/linalg";
import scipy from "../fixtures/splines.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

function assertRelative(actual, expected, tolerance = 1e-12) {
  assertClose(actual, expected, tolerance * Math.max(1, ...expected.map(Math.abs)));
}

function build(kind, x, y, slopes) {
  if (kind === "pchip") return new Pchip(x, y, { extrapolate: true });
  return new CubicSpline(x, y, kind === "clamped" ? { slopes, extrapolate: true } : { ends: kind, extrapolate: true });
}

const decimal = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const anyTable = fc.array(fc.tuple(decimal(0.05, 2), decimal(-3, 3)), { minLength: 2, maxLength: 12 }).map((rows) => {
  let sum = 0;
  return { x: rows.map(([step]) => sum += step), y: rows.map(([, y]) => y) };
});

testOnBackends("splines, their derivatives and their integrals agree with SciPy, in either order of x", () => {
  for (const { kind, x, y, at, derivatives, integrals } of scipy.curves) {
    for (const spline of [build(kind, x, y, [0.5, -2]), build(kind, x.toReversed(), y.toReversed(), [-2, 0.5])]) {
      assertRelative(spline.f(at), derivatives[0]);
      for (const order of [1, 2, 3]) assertRelative(spline.derivative(at, order), derivatives[order]);
      assertRelative(at.map((from, i) => spline.integral(from, at.at(i - 1))), integrals);
      assert.deepEqual([...spline.f(x)], y);
    }
  }
});

testOnBackends("grids agree with SciPy, however their values are given", () => {
  for (const sample of scipy.grids) {
    const { axes, values, at } = sample;
    const forms = [[axes, values], [axes, values.flat(2)], [axes.with(0, axes[0].toReversed()), values.toReversed()]];
    if (axes.length === 2) forms.push([axes, Matrix.from(values)]);
    for (const method of ["linear", "cubic"]) {
      for (const form of forms) {
        const table = new GridInterp(...form, { method, extrapolate: true });
        assertRelative(table.f(at), sample[method]);
        assert.equal(table.f(at[0]), table.f(at)[0]);
      }
    }
  }
});

Deno.test("Pchip is monotone between each point and the next", () => {
  fc.assert(fc.property(anyTable, ({ x, y }) => {
    const pchip = new Pchip(x, y);
    for (let i = 1; i < x.length; i++) {
      const inside = [0.01, 0.2, 0.5, 0.8, 0.99].map((t) => x[i - 1] + t * (x[i] - x[i - 1]));
      for (const slope of pchip.derivative(inside)) {
        assert.ok(y[i] === y[i - 1] ? slope === 0 : slope * (y[i] - y[i - 1]) >= 0);
      }
    }
  }));
});

Deno.test("the units of x play no part", () => {
  const kinds = fc.constantFrom("not-a-knot", "natural", "periodic", "pchip");
  fc.assert(fc.property(anyTable, kinds, fc.constantFrom(2 ** -600, 2 ** 600), ({ x, y }, kind, unit) => {
    const closed = y.with(-1, y[0]);
    const plain = build(kind, x, closed);
    const scaled = build(kind, x.map((value) => value * unit), closed);
    const at = 0.3 * x[0] + 0.7 * x[1];
    assertRelative([scaled.f(at * unit), scaled.integral() / unit], [plain.f(at), plain.integral()], 1e-15);
  }));
});

Deno.test("a small integral after a large one keeps its digits", () => {
  assertClose(new Pchip([0, 1, 2, 3, 4, 5], [1e15, 0.1, 0.1, 0.1, 0.1, 0.1]).integral(1.5, 4.5), 0.3, 1e-15);
});

Deno.test("points beyond the data, and bad tables, are refused", () => {
  const spline = new CubicSpline([0, 0.1, 0.3], [0, 1, 3]);
  assertClose(spline.f(0.1 * 3), 3, 1e-14);
  assert.ok(Number.isNaN(spline.f(NaN)));
  const table = new GridInterp([[0, 1], [0, 1]], [1, 2, 3, 4]);
  const faults = [
    [() => spline.f([0, 0.4]), /CubicSpline.f: x = 0.4 is outside the data, .* extrapolate/],
    [() => spline.integral(-1, 0), /from = -1 is outside/],
    [() => spline.derivative(0, 4), /order must be an integer from 1 to 3/],
    [() => new Pchip([0, 1, 1], [0, 1, 2]), /x\[2\] = 1 repeats/],
    [() => new Pchip([0], [0]), /needs at least 2/],
    [() => new Pchip([0, 1], [0, NaN]), /y\[1\] must be a finite number/],
    [() => new Pchip([0, 1], [-1e308, 1e308]), /overflow/],
    [() => new CubicSpline([0, 1, 2], [0, 1, 2], { ends: "periodic" }), /must end as they start/],
    [() => new CubicSpline([0, 1], [0, 1], { ends: "natural", slopes: [0, 0] }), /slopes are for clamped ends/],
    [
      () => new GridInterp([[0, 1], [0, 1, 2]], [[1, 2], [3, 4], [5, 6]]),
      /values has length 3, but must have length 2/,
    ],
    [() => table.f([0, 2]), /coordinate 1 = 2 is outside/],
    [() => table.f([[0, 0, 0]]), /must have 2 columns/],
  ];
  for (const [call, message] of faults) assert.throws(call, message);
});

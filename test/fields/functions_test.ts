import { ArgumentError, CheckError, DimensionError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import * as fields from "@sauro/sci/fields";
import { assert } from "../support/assert.ts";
import { runDeno } from "../support/process.ts";
import { fc } from "../support/property.ts";
import { samples } from "./samples.ts";

const { checkDerivT, checkDerivX, createField } = fields;
const fgh = (field, t, x) => [field.f(t, x), field.g(t, x), field.h(t, x)];
const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);

Deno.test("every field's derivatives pass both checks, in 2D and 3D", () => {
  for (const dimension of [2, 3]) {
    const all = samples(dimension), point = (value) => Array(dimension).fill(value);
    assert.deepEqual([...new Set(all.map(([name]) => name))].sort(), fields.fieldNames());
    for (const [name, options, skip] of all) {
      const field = createField(name, options);
      checkDerivT(field, 0, 2.5, { x: point(0.4), samples: 41, skip, tolerance: 1e-9 });
      checkDerivX(field, point(-1), point(1), { t: 0.7, samples: 5, tolerance: 1e-9 });
    }
  }
});

Deno.test("the checks fail on a wrong derivative, and on checking nothing", () => {
  const right = {
    f: (t, x) => t * t * x[1],
    g: (t, x) => 2 * t * x[1],
    h: (_, x) => 2 * x[1],
    grad: (t) => [0, t * t],
  };
  assert.ok(checkDerivT(right, 0, 1, { x: [1, 2] }) < 1e-11 && checkDerivX(right, [0, 0], [1, 1], { t: 2 }) < 1e-11);
  assert.throws(() => checkDerivT({ ...right, g: () => 1 }, 0, 1, { x: [1, 2] }), /G at t = 0 is 1/);
  assert.throws(() => checkDerivT({ ...right, h: () => NaN }, 0, 1, { x: [1, 2] }), CheckError);
  checkDerivT({ ...right, h: () => 4.01 }, 0, 1, { x: [1, 2], toleranceH: 0.02 });
  assert.throws(() => checkDerivX({ ...right, grad: () => [0, 1] }, [0, 0], [1, 1], { t: 2 }), /∂F\/∂x\[1\]/);
  assert.throws(() => checkDerivT(fields.one, 0, 1, { skip: [0], skipTolerance: 2 }), /nothing was checked/);
  assert.throws(() => checkDerivX(fields.one, [0, 0, 0], [1, 1, 1], { samples: 1000 }), /limit/);
  const cone = new fields.Cdist({ r: 1, xc: 1e-4, yc: 0 });
  assert.throws(() => checkDerivX(cone, [-1, -1], [1, 1], { samples: 3 }), CheckError);
  checkDerivX(cone, [-1, -1], [1, 1], { samples: 3, skip: [[0, 0]] });
});

Deno.test("the worked values", () => {
  const general = new fields.RefDecGen({ bet: 2, a: 1, b: 2, c: 1, A: 3, B: 1, xini: 0, yini: 1 });
  assertClose(fgh(general, 0.5), [-0.4358901301929, -2.430668434653, 4.39676192827], 1e-11);
  const special = new fields.RefDecSp1({ bet: 5, lam1: 1, ya: 1, yb: 0 });
  assertClose(fgh(special, 1), [-0.1379545038582, -0.5016901809245, -1.249985716442], 1e-12);
  const rising = new fields.RefIncRL1({ lam0: 0.5, lam1: 2, alp: 0.1, bet: 3 });
  assertClose(fgh(rising, 0.5), [0.6592146117716, 0.8997599421824, -1.3194957057], 1e-10);
  const smooth = new fields.Srmps({ ca: 0, cb: 1, ta: 0, tb: 2 });
  assertClose(fgh(smooth, 0.5), [0.1464466094067, 0.5553603672698, 0.8723580249549], 1e-12);
  assert.deepEqual([general.f(0), special.f(0), rising.f(1)], [1, 0, 1]);
  assertClose(fgh(special, 1e4), [1 - 1e4, -1, 0], 1e-10);
  assertClose(fgh(new fields.RefDecSp1({ bet: 1e4, lam1: 1, ya: 1, yb: -1 }), 3), [-2, -1, 0], 1e-12);
});

Deno.test("the reference curves equal their defining formulas", () => {
  const { exp, log } = Math, unit = between(-1, 1), positive = between(0.5, 2);
  const agrees = (field, t, inside, value) => {
    fc.pre(Math.abs(inside) > 1e-3);
    if (inside < 0) return assert.deepEqual(fgh(field, t), [NaN, NaN, NaN]);
    assertClose(field.f(t), value, 1e-8);
    if (inside > 0.5) checkDerivT(field, t, t, { step: 1e-5, tolerance: 1e-5 });
  };
  const general = fc.record({
    bet: positive,
    a: unit,
    b: positive,
    c: unit,
    A: between(2.5, 3),
    B: between(0, 4),
    xini: between(0, 0.2),
    yini: unit,
  });
  fc.assert(
    fc.property(general, unit, (options, t) => {
      const { bet, a, b, c, A, B, xini, yini } = options,
        c1 = bet * (b * A - a),
        c2 = exp(-bet * c) * (A - B) / (A - a / b);
      const inside = exp(bet * b * (yini + A * xini)) - c2 * exp(c1 * xini) + c2 * exp(c1 * t);
      agrees(new fields.RefDecGen(options), t, inside, -A * t + log(inside) / (bet * b));
    }),
    { numRuns: 300 },
  );
  fc.assert(
    fc.property(fc.record({ lam0: positive, lam1: positive, alp: unit, bet: positive }), unit, (options, t) => {
      const { lam0, lam1, alp, bet } = options, delta = lam1 - lam0, k = delta < 0 ? bet : -bet;
      const inside = exp(k * (1 - lam0)) + exp(k * alp) * (exp(k * delta * 3 * t) - exp(k * delta));
      agrees(new fields.RefIncRL1(options), 3 * t, inside, lam0 * 3 * t + log(inside) / k);
    }),
    { numRuns: 300 },
  );
});

Deno.test("values, and the branch in force at each edge", () => {
  const { PI } = Math, ramp = { ca: 1, cb: 3, ta: 1, tb: 2 }, sine = { a: 2, b: 3, c: 0 };
  const ball = { r: 2, xc: 1, yc: 2 }, all = { a0: 1, a1: 2, a2: 3, b0: 4, b1: 5, b2: 6, c01: 7, c12: 8, c20: 9 };
  for (
    const [name, options, t, expected, x] of [
      ["zero", {}, 5, [0, 0, 0]],
      ["one", {}, 5, [1, 0, 0]],
      ["lin", { m: 2 }, 3, [6, 2, 0]],
      ["lin", { m: 2, ts: 1 }, 3, [4, 2, 0]],
      ["sin", { a: 2, b: 99, "b/pi": 0.5, c: 1 }, 1, [3, 0, -PI * PI / 2]],
      ["cos", { a: 2, b: 3, c: 1 }, 0, [3, 0, -18]],
      ["cut-sin", sine, 0, [0, 6, 0]],
      ["cut-sin", { ...sine, cps: true }, 0, [0, 6, 0]],
      ["cut-sin", sine, -PI / 6, [0, 0, 0]],
      ["cut-sin", { ...sine, cps: true }, -PI / 6, [-2, 0, 18]],
      ["exc1", { a: 4, b: 0.5 }, 2, [4, 0, -PI * PI / 2]],
      ["exc2", { ta: 1, a: 4, b: 1 }, 0.5, [4, 0, -4 * PI * PI]],
      ["exc2", { ta: 0.5, a: 4, b: 1 }, 0.5, [0, 0, 0]],
      ["rmp", ramp, 1, [1, 2, 0]],
      ["rmp", ramp, 2, [3, 0, 0]],
      ["rmp", { ...ramp, tb: 1 }, 1, [3, 0, 0]],
      ["srmps", ramp, 1, [1, 0, PI * PI]],
      ["srmps", ramp, 2, [3, 0, -PI * PI]],
      ["pulse", ramp, 1, [1, 0, 0]],
      ["pulse", ramp, 2, [3, 0, -PI * PI]],
      ["pulse", ramp, 3, [1, 0, 0]],
      ["cdist", ball, 0, [3, 0, 0], [4, 6]],
      ["cdist", { ...ball, zc: 3 }, 0, [1, 0, 0], [2, 4, 5]],
      ["halo", { ...ball, zc: 3 }, 0, [5, 0, 0], [2, 4, 5]],
      ["xpoly1", { a0: 1, a1: 2, a2: 3 }, 0, [14, 0, 0], [1, 2, 3]],
      ["xpoly2", all, 0, [181, 0, 0], [1, 2, 3]],
      ["xpoly2", { ...all, "2D": true }, 0, [43, 0, 0], [1, 2, 3]],
      ["add", { a: 2, b: 3, fa: fields.one, fb: new fields.Lin({ m: 1 }) }, 5, [17, 3, 0]],
    ]
  ) assertClose(fgh(createField(name, options), t, x), expected, 1e-13);
  const cone = new fields.Cdist(ball);
  assert.deepEqual([...cone.grad(0, [1, 2])], [0, 0]);
  assert.equal(cone.f(0, [1e200, 0]), 1e200);
});

Deno.test("pts interpolates, takes the left slope at a knot, and is flat outside", () => {
  const field = new fields.Pts({ t: [3, 0, 1], y: [0, 2, 4] });
  const rows = [-1, 0, 0.5, 1, 2, 3, 4].map((t) => fgh(field, t));
  assert.deepEqual(rows, [[2, 0, 0], [2, 2, 0], [3, 2, 0], [4, 2, 0], [2, -2, 0], [0, -2, 0], [0, 0, 0]]);
  assert.deepEqual(fgh(new fields.Pts({ t: [1], y: [5] }), 1), [5, 0, 0]);
  const t = Array.from({ length: 5000 }, (_, i) => i), squares = new fields.Pts({ t, y: t.map((v) => v * v) });
  fc.assert(fc.property(fc.integer({ min: 0, max: 4998 }), (i) => squares.g(i + 0.5) === 2 * i + 1));
});

Deno.test("pts reads O(log n) of its times", () => {
  const t = Array.from({ length: 4096 }, (_, i) => i), field = new fields.Pts({ t, y: t });
  let reads = 0;
  field.constants.times = new Proxy(t, { get: (times, key) => (reads++, times[key]) });
  assert.equal(field.f(3000.5), 3000.5);
  assert.ok(reads > 12 && reads < 24, `${reads} reads`);
});

Deno.test("evaluating F, G or H allocates nothing", async () => {
  const flags = "--v8-flags=--no-concurrent-recompilation,--no-concurrent-osr,--no-maglev";
  const probe = import.meta.resolve("./allocation_probe.ts");
  const { stdout } = await runDeno(["run", "--no-check", flags, probe]);
  const { control, ...bytes } = JSON.parse(stdout);
  assert.ok(control >= 16, "the probe must see an allocation");
  assert.deepEqual(Object.entries(bytes).filter(([, perCall]) => perCall >= 1), []);
});

Deno.test("grad fills out, and refuses one that does not fit", () => {
  for (const [name, options] of samples(2)) {
    const field = createField(name, options), out = new Float64Array(3).fill(7), x = Float64Array.of(1, 2, 3);
    assert.equal(field.grad(1, x, out), out);
    assert.deepEqual([...out], [...field.grad(1, [1, 2]), 0]);
    assert.throws(() => field.grad(1, [1, 2], out), DimensionError);
    for (const bad of [x, [0, 0, 0]]) assert.throws(() => field.grad(1, x, bad), ArgumentError);
    for (const method of ["f", "g", "h", "grad"]) {
      for (const t of [NaN, Infinity, "1", undefined]) assert.throws(() => field[method](t, x), ArgumentError);
    }
  }
});

Deno.test("bad parameters and positions are refused by name", () => {
  const ball = new fields.Halo({ r: 1, xc: 0, yc: 0, zc: 0 });
  for (
    const [call, message] of [
      [() => new fields.Lin({}), /Lin: parameter "m" is missing; lin takes m, \[ts\]/],
      [() => new fields.Lin({ m: 1, tz: 1 }), /unknown parameter "tz"; lin takes m, \[ts\]/],
      [() => new fields.Lin({ m: NaN }), /m must be a finite number/],
      [() => new fields.Lin(null), /options must be an object/],
      [() => new fields.Sin({ a: 1, c: 0 }), /b or b\/pi/],
      [() => new fields.Sin({ a: 1, b: 1, c: 0, cps: true }), /unknown parameter "cps"/],
      [() => new fields.Cdist({ r: 1e-11, xc: 0, yc: 0 }), /r must be at least 1e-10/],
      [() => new fields.Pulse({ ca: 0, cb: 1, ta: 1, tb: 1 }), /tb must be after ta = 1/],
      [() => new fields.RefDecSp1({ bet: 1, lam1: 1, ya: 0, yb: 0 }), /yb must be below/],
      [() => new fields.RefIncRL1({ lam0: 1, lam1: 2, alp: 0, bet: 0 }), /bet must be other than 0/],
      [() => new fields.Mul({ fa: fields.one, fb: 2 }), /fb must be a field/],
      [() => new fields.Pts({ t: [0, 1], y: [0] }), /y has length 1/],
      [() => new fields.Pts({ t: [], y: [] }), /empty/],
      [() => new fields.Pts({ t: [1, 0, 1 + 1e-8], y: [0, 0, 0] }), /closer than 1e-7/],
      [() => ball.f(0), /Halo: x must be an array/],
      [() => ball.f(0, [1, 2]), /x has length 2, but the field is 3D/],
      [() => ball.grad(0, [1, NaN, 2]), /x\[1\] must be a finite number/],
      [() => fields.one.set({ c: 2 }), /one takes no parameter/],
    ]
  ) assert.throws(call, message);
});

Deno.test("set changes parameters, or nothing if it fails", () => {
  const ramp = new fields.Rmp({ ca: 0, cb: 1, ta: 0, tb: 1 });
  ramp.set({ ta: 2, tb: 4 });
  assert.throws(() => ramp.set({ cb: 9, tb: 0 }), /Rmp.set: tb/);
  assert.deepEqual([ramp.f(3), ramp.options], [0.5, { ca: 0, cb: 1, ta: 2, tb: 4 }]);
  const inner = new fields.Mul({ fa: ramp, fb: ramp }), outer = new fields.Mul({ fa: inner, fb: ramp });
  assert.throws(() => inner.set({ fb: outer }), /operand of itself/);
});

Deno.test("a user's field may be an operand, and may call other fields at other times", () => {
  const line = new fields.Lin({ m: 1 }),
    ahead = { f: (t) => line.f(t + 10), g: (t) => line.g(t + 10), h: () => line.f(0), grad() {} };
  assert.deepEqual(fgh(new fields.Mul({ fa: ahead, fb: line }), 2), [24, 14, 2]);
  assert.throws(() => new fields.Mul({ fa: { ...ahead, f() {} }, fb: line }).f(0), /must return numbers/);
});

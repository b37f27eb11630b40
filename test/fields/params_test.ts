import { ArgumentError } from "@sauro/sci";
import { createField, one, P, Params } from "@sauro/sci/fields";
import { assert } from "../support/assert.ts";

const sample = () =>
  new Params([{ n: "a", v: -2.7, min: -3, max: -2.7, u: "m" }, { n: "b", v: 1e9 }, { n: "a", v: 5 }]);

Deno.test("look-ups take the first match, and fall back or list the names", () => {
  const params = sample();
  assert.deepEqual([params.length, params.getValue("a"), params.find("c")], [3, -2.7, undefined]);
  assert.deepEqual([params.getValueOrDefault("a", 1), params.getValueOrDefault("c", 1)], [-2.7, 1]);
  assert.deepEqual([params.getIntOrDefault("a", 1), params.getIntOrDefault("c", 1)], [-2, 1]);
  assert.deepEqual([params.getBool("a"), params.getBoolOrDefault("b", false), params.getBoolOrDefault("c", true)], [
    false,
    true,
    true,
  ]);
  assert.deepEqual(params.getValues(["b", "c"]), { values: Float64Array.of(1e9, NaN), found: [true, false] });
  for (const method of ["getValue", "getBool", "setValue", "setBool"]) {
    assert.throws(() => params[method]("c", 1), /no parameter "c"; the parameters are a, b, a/);
  }
  for (const [given, stored] of [[true, 1], [0.1, 1], [false, -1], [0, -1]]) {
    params.setBool("b", given);
    assert.equal(params.getValue("b"), stored);
  }
  params.add({ n: "__proto__", fcn: one });
  assert.deepEqual(Object.entries(params.toOptions()), [["a", -2.7], ["b", -1], ["__proto__", one]]);
  assert.equal(`${params}`, "a = -2.7 m in [-3, -2.7]\nb = -1\na = 5\n__proto__ = a field");
});

Deno.test("limits are inclusive, unbounded when unset, and tested only by the check methods", () => {
  const params = sample(), target = {};
  params.checkLimits();
  params.checkAndSetVariables(target, ["a", "b"]);
  assert.deepEqual([target, [...params.checkAndGetValues(["b"])]], [{ a: -2.7, b: 1e9 }, [1e9]]);
  params.setValue("a", 0);
  params.setValue("b", 0);
  assert.throws(() => params.checkLimits(), /parameter "a" must be from -3 to -2.7, but is 0/);
  assert.throws(() => params.checkAndSetVariables(target, ["b", "a"]), ArgumentError);
  assert.deepEqual(target, { a: -2.7, b: 1e9 });
});

Deno.test("connections copy at once, follow changes, and can be undone", () => {
  const params = sample(), target = { c: 7 }, vector = new Float64Array(2);
  const disconnect = params.connectSet(target, ["a", "c"], { optional: ["c"] });
  params.connect(vector, "a", 1);
  assert.deepEqual([target, vector[1]], [{ c: 7, a: -2.7 }, -2.7]);
  params.setValue("a", 1);
  disconnect();
  params.find("a").set(2);
  assert.deepEqual([target.a, vector[1]], [1, 2]);
  assert.throws(() => params.connectSet(target, ["b", "c"]), /no parameter "c"/);
  assert.ok(!("b" in target));
  for (const bad of [null, Object.freeze({})]) assert.throws(() => params.connect(bad, "a"), ArgumentError);
});

Deno.test("a change reaches every field made from the parameters, or none", () => {
  const curve = new Params(Object.entries({ bet: 5, lam1: 1, ya: 1, yb: 0 }).map(([n, v]) => ({ n, v }))), copy = {};
  curve.connect(copy, "yb");
  const field = createField("ref-dec-sp1", curve);
  curve.setValue("yb", -1);
  assert.equal(field.f(2), createField("ref-dec-sp1", { bet: 5, lam1: 1, ya: 1, yb: -1 }).f(2));
  assert.throws(() => curve.setValue("yb", 3), /yb must be below/);
  assert.deepEqual([curve.getValue("yb"), copy.yb, field.f(0)], [-1, -1, -1]);
  const points = new Params([{ n: "t", v: 0 }, { n: "y", v: 0 }, { n: "t", v: 1 }]), end = points.add({ n: "y", v: 1 });
  const line = createField("pts", points);
  end.set(4);
  assert.equal(line.f(0.5), 2);
});

Deno.test("JSON has the page's keys and keeps every member", () => {
  const full = {
    n: "k",
    v: 1,
    min: 0,
    max: 2,
    s: 0.1,
    d: "N",
    u: "Pa",
    adj: 1,
    dep: 2,
    extra: "x",
    inact: true,
    setdef: true,
  };
  const text = JSON.stringify(new Params([full, { n: "load", fcn: createField("lin", { m: 3 }) }]));
  const params = Params.fromJSON(text);
  assert.deepEqual([params.find("k").toJSON(), params.find("load").fcn.f(2), JSON.stringify(params)], [full, 6, text]);
  assert.equal(Params.fromJSON('[{"N":"k","V":4,"Fcn":null}]').getValue("k"), 4);
  assert.throws(() => Params.fromJSON('[{"n":"k","val":4}]'), { name: "ParseError", message: /params\[0\].*"val"/ });
  assert.throws(() => Params.fromJSON("{}"), { name: "ParseError" });
});

Deno.test("a bad member is refused", () => {
  for (
    const bad of [{ n: 1 }, { v: NaN }, { min: NaN }, { min: 1, max: 0 }, { adj: 0.5 }, { fcn: {} }, { other: {} }]
  ) {
    assert.throws(() => new P({ n: "k", ...bad }), ArgumentError);
  }
  assert.throws(() => new Params("k"), ArgumentError);
});

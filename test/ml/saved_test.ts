import { readFileSync } from "node:fs";
import { Matrix, NotFittedError, ParseError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { Data, Kmeans, LinReg, LogReg, LogRegMulti, ParamsReg, PolyDataMapper } from "@sauro/sci/ml";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const fixture = (name) => readFileSync(new URL(`../fixtures/ml/${name}.v1.json`, import.meta.url), "utf8").trim();
const TYPES = {
  lin_reg: LinReg,
  log_reg: LogReg,
  log_reg_multi: LogRegMulti,
  kmeans: Kmeans,
  params_reg: ParamsReg,
  poly_data_mapper: PolyDataMapper,
};

Deno.test("format 1 opens whole", () => {
  const open = (name) => TYPES[name].fromJSON(fixture(name));
  for (const name in TYPES) assert.equal(JSON.stringify(open(name)), fixture(name));
  assertClose(open("lin_reg").predict([12]), 12.375, 1e-14);
  assertClose(open("log_reg").predict([1.5]), 0.5, 1e-12);
  assert.deepEqual([...open("log_reg_multi").predict([[0, 0], [4, 0], [0, 4]]).classes], [0, 1, 2]);
  const clusters = open("kmeans");
  assert.deepEqual([clusters.predict([8, 8]), [...clusters.nMembers], clusters.inertia], [1, [2, 3], 4]);
  assert.deepEqual([...open("params_reg").theta], [0.1, -0, 5e-324]);
  assert.deepEqual([...open("poly_data_mapper").map([2, 3, 5])], [2, 3, 5, 25, 10, 4]);
});

Deno.test("a reloaded model predicts the same bits without data, and trains again once it has some", () => {
  const x = Matrix.random(60, 3), data = new Data(x, x.column(0).map((_, i) => i % 2));
  const options = { lambda: 0.1, intercept: false };
  for (
    const model of [
      new LinReg(data, options),
      new LogReg(data, options),
      new LogRegMulti(data, options),
      new Kmeans(data, 3),
    ]
  ) {
    assert.throws(() => model.toJSON(), NotFittedError);
    model.train();
    const loaded = model.constructor.fromJSON(JSON.stringify(model));
    assert.deepEqual([loaded.predict(x), loaded.data], [model.predict(x), undefined]);
    assert.throws(() => loaded.train(), /has no data/);
    loaded.data = data;
    assert.deepEqual([loaded.train(), loaded.toJSON()], [model.train(), model.toJSON()]);
  }
});

Deno.test("every finite double survives JSON", () => {
  const double = fc.oneof(fc.constant(-0), fc.double({ noNaN: true, noDefaultInfinity: true }));
  fc.assert(fc.property(fc.array(double), double, (theta, bias) => {
    const params = new ParamsReg(theta.length);
    params.setParams(theta, bias);
    const loaded = ParamsReg.fromJSON(JSON.stringify(params));
    assert.deepEqual([[...loaded.theta], loaded.bias], [theta, bias]);
  }));
});

Deno.test("damaged and newer objects are refused", () => {
  for (const [name, Type] of Object.entries(TYPES)) {
    const saved = JSON.parse(fixture(name));
    assert.throws(() => Type.fromJSON({ ...saved, format: 2 }), /format is 2.*upgrade/);
    for (const bad of [null, 3, [], fixture(name).slice(0, -1)]) assert.throws(() => Type.fromJSON(bad), ParseError);
    for (const key in saved) {
      for (const value of [undefined, "NaN", {}, [null]]) {
        assert.throws(() => Type.fromJSON({ ...saved, [key]: value }), ParseError, key);
      }
    }
  }
  const multi = JSON.parse(fixture("log_reg_multi"));
  multi.models[2].theta.pop();
  assert.throws(() => LogRegMulti.fromJSON(multi), /models\[2\].theta.length must be 2, but is 1/);
  assert.throws(() => Kmeans.fromJSON({ ...JSON.parse(fixture("kmeans")), nFeatures: 1e12 }), ParseError);
});

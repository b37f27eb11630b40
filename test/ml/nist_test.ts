import { readFileSync } from "node:fs";
import { Data, LinReg } from "@sauro/sci/ml";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { dataPath, testWithData } from "../support/environment.ts";

const read = (name) => JSON.parse(readFileSync(dataPath(`nist/${name}.json`), "utf8"));
const digits = (value, certified) => Math.min(15, -Math.log10(Math.abs(value / certified - 1)));

testOnBackends("LinReg reaches the certified coefficients", () => {
  for (const name of ["Norris", "NoInt2", "Longley", "Wampler1", "Wampler2", "Wampler3", "Filip"]) {
    const { x, y, degree, intercept, certified } = read(name);
    const rows = degree ? x.map(([value]) => Array.from({ length: degree }, (_, k) => value ** (k + 1))) : x;
    const model = new LinReg(new Data(rows, y), { intercept });
    assert.equal(model.train().rank, rows[0].length);
    const found = intercept ? [model.params.bias, ...model.params.theta] : [...model.params.theta];
    const worst = Math.min(...found.map((value, j) => digits(value, certified.coefficients[j])));
    assert.ok(worst >= (name === "Filip" ? 7 : 13), `${name}: ${worst} digits`);
  }
}, { data: true });

testWithData("Stat is within half a digit of what the data as doubles allows", () => {
  for (const [name, allowed] of Object.entries({ NumAcc1: 15, NumAcc2: 15, NumAcc4: 8.3, Michelso: 13.8, Lew: 15 })) {
    const { values, certified } = read(name), { stat } = new Data(values.map((value) => [value]), values);
    assert.ok(digits(stat.meanX[0], certified.mean) >= 14.5, `${name}: mean ${stat.meanX[0]}`);
    assert.ok(digits(stat.sigX[0], certified.sd) >= allowed - 0.5, `${name}: deviation ${stat.sigX[0]}`);
    assert.deepEqual([stat.meanY, stat.sigY], [stat.meanX[0], stat.sigX[0]]);
  }
});

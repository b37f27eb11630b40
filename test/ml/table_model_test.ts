import { readFileSync } from "node:fs";
import { ArgumentError, ParseError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { parseCsv, readTable, Table } from "@sauro/sci/io";
import { crossValidate, kFold, r2, TableModel } from "@sauro/sci/ml";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

const fixture = (name) => readFileSync(new URL(`../fixtures/ml/${name}`, import.meta.url), "utf8");
const flats = parseCsv(fixture("flats.csv"));
const features = ["size", "town", "listed"];
const flat = { size: 60, town: "Bath", listed: "2023-01-01" };

Deno.test("columns of no use and rows with no target are left out, and reported", () => {
  const table = flats.select([...features, "price"])
    .withColumn("price", ({ price }, i) => i < 3 ? null : price)
    .withColumn("flat_id", (_, i) => 1000 + 7 * i)
    .withColumn("floor", (_, i) => i)
    .withColumn("code", (_, i) => `F${i}`)
    .withColumn("advert", (_, i) => `a lovely flat, number ${i}`)
    .withColumn("country", (_, i) => i < 3 ? "Wales" : "Ireland")
    .withColumn("rate", (_, i) => i % 2 ? 0.3 : 0.1 + 0.2)
    .withColumn("blank", () => null)
    .withColumn("rooms", (_, i) => i === 9 ? "many" : `${i % 40}`)
    .withColumn("seen", (_, i) => `0${1 + i % 9}/0${1 + i % 7}/2020`);
  const model = TableModel.fit(table, { target: "price" });
  const { leftOut, rows, rowsWithoutTarget } = model.summary();
  assert.deepEqual([model.features, rows, rowsWithoutTarget], [[...features, "floor"], 117, 3]);
  assert.deepEqual(Object.fromEntries(leftOut.map(({ name, reason }) => [name, reason])), {
    flat_id: "identifier",
    code: "identifier",
    advert: "free text",
    country: "constant",
    rate: "constant",
    blank: "empty",
    rooms: "numbers mixed with text",
    seen: "ambiguous dates",
  });
  assert.match(`${model}`, /town=Ayr[^]*1970: listed[^]*size \(\d+\)[^]*flat_id \(identifier\)[^]*no target: 3/);
  assert.deepEqual(TableModel.fit(table, { target: "price", features: ["flat_id", "rate"] }).features, ["flat_id"]);
  assert.throws(() => TableModel.fit(table, { target: "price", features: ["seen"] }), /day cannot be told.*order/);
  assert.throws(() => TableModel.fit(table, { target: "rooms" }), /also "many".*missing: \["many"\]/);
  assert.deepEqual(TableModel.fit(parseCsv(",x,y\n0,1,2\n1,3,4\n2,4,4\n"), { target: "y" }).features, ["x"]);
});

Deno.test("a record gives the same bits as its row, and a missing value counts as the mean", () => {
  const model = TableModel.fit(flats, { target: "price", features });
  assert.deepEqual(flats.toRecords().map((record) => model.predict(record)), [...model.predict(flats)]);
  const sizes = flats.dropMissing(["size"]).numbers("size");
  const size = sizes.reduce((sum, value) => sum + value) / sizes.length;
  assertClose(model.predict({ ...flat, size: null }), model.predict({ ...flat, size }), 1e-11);
  const towns = flats.dropMissing(["town"]).strings("town");
  const mean = towns.reduce((sum, town) => sum + model.predict({ ...flat, town }), 0) / towns.length;
  for (const town of [null, "Derry", "__proto__"]) assertClose(model.predict({ ...flat, town }), mean, 1e-11);
  for (const listed of [new Date("2023-01-01"), "1 Jan 2023"]) {
    assert.equal(model.predict({ ...flat, listed }), model.predict(flat));
  }
  assert.equal(model.predict({ ...flat, listed: "NA" }), model.predict({ ...flat, listed: null }));
  assert.deepEqual(model.predict(flats.head(0)), new Float64Array(0));
});

Deno.test("an absent field or a wrong type is an error that names it", () => {
  const model = TableModel.fit(flats, { target: "price", features });
  assert.throws(() => model.predict({ size: 1, listed: null }), /TableModel.predict: .*no field "town".*null/);
  const wrong = [["size", "60"], ["size", Infinity], ["size", true], ["town", 3], ["town", []], ["listed", 19000]];
  for (const [name, value] of [...wrong, ["listed", "soon"], ["listed", "01/02/2023"]]) {
    assert.throws(() => model.predict({ ...flat, [name]: value }), new RegExp(`field "${name}" must be`));
  }
  assert.throws(() => model.predict([flat]), /fromRecords/);
  assert.throws(() => model.predict({ ...flat, size: 1e308 }), /overflows/);
  assert.throws(() => model.predict(flats.select(["size"])), /TableModel.predict: there is no column "town"/);
  assert.throws(() => model.predict(Table.fromRecords([{ ...flat, listed: "soon" }])), ParseError);
  assert.throws(() => model.probabilities(flat), /regression/);
});

Deno.test("what cannot be fitted is refused", () => {
  const refuses = (table, options, message) => assert.throws(() => TableModel.fit(table, options), message);
  refuses(flats.toRecords(), { target: "price" }, /fromRecords/);
  refuses(flats, {}, /target must be the name of a column/);
  refuses(flats, { target: "Price" }, /TableModel.fit: there is no column "Price"; did you mean "price"/);
  refuses(flats, { target: "price", features: ["price"] }, /lists the target/);
  refuses(flats, { target: "price", lambda: -1 }, /lambda/);
  refuses(flats, { target: "town", task: "regression" }, /is not a number/);
  refuses(flats, { target: "listed" }, /more than 100 classes/);
  refuses(flats.head(0), { target: "price" }, /has no values/);
  refuses(new Table({ x: [1, 2], y: ["a", "a"] }), { target: "y" }, /only one class/);
  refuses(new Table({ x: [1, Infinity], y: [1, 2] }), { target: "y" }, /"x" holds Infinity/);
  const many = Table.fromRecords(Array.from({ length: 600 }, (_, i) => ({ code: `c${i}`, y: i })));
  refuses(many, { target: "y", features: ["code"] }, /more than 500 categories/);
  assert.throws(() => new TableModel(flats), ArgumentError);
});

Deno.test("any text is a name, a category or a label, and numbers can be labels", () => {
  const texts = ["__proto__", "constructor", "toString"];
  const records = Array.from({ length: 12 }, (_, i) => ({ constructor: texts[i % 3], flag: i < 5, y: texts[i % 3] }));
  const model = TableModel.fit(Table.fromRecords(records), { target: "y" });
  assert.deepEqual(records.map((record) => model.predict(record)), records.map(({ y }) => y));
  assert.deepEqual(Object.keys(JSON.parse(JSON.stringify(model.probabilities(records[0])))), texts);
  assert.throws(() => model.predict({ flag: true }), /no field "constructor"/);

  const stars = parseCsv("x,y\n1,9\n2,9.0\n3,10\n4,10\n");
  const numbered = TableModel.fit(stars, { target: "y", task: "classification" });
  assert.deepEqual([numbered.classes, numbered.predict({ x: 4 })], [[9, 10], 10]);
  assert.deepEqual(numbered.predict(stars), stars.numbers("y"));
});

Deno.test("numbers given as text are categories, however the numbers of a file are written", () => {
  const file = parseCsv("zone;size;y\n1;1.000,5;1\n2;2.000,5;5\n3;1.500,5;2\n1;900,5;2\n2;700,5;4\n3;800,5;1\n");
  const kindsOf = (table) => TableModel.fit(table, { target: "y" }).summary().features.map(({ kind }) => kind);
  assert.deepEqual(kindsOf(file), ["number", "number"]);
  const coded = file.withColumn("zone", file.strings("zone"));
  assert.deepEqual(kindsOf(coded), ["category", "number"]);
  const model = TableModel.fit(coded, { target: "y" });
  assert.equal(model.predict(coded.toRecords()[1]), model.predict(file)[1]);
  assert.deepEqual(TableModel.fit(coded, { target: "zone" }).classes, ["1", "2", "3"]);
});

testOnBackends("separable classes take a penalty, and say so", () => {
  const whole = flats.dropMissing().withColumn("kind", ({ size }) => size > 55 ? "large" : "small");
  const inPart = flats.dropMissing().withColumn(
    "kind",
    ({ town, grade }) => town === "Ayr" && grade === "b" ? "a" : grade,
  );
  for (const table of [whole, inPart]) {
    const model = TableModel.fit(table, { target: "kind", features });
    const { separable, lambda, coefficients } = model.summary();
    assert.deepEqual([separable, lambda], [true, 1]);
    assert.deepEqual(coefficients, TableModel.fit(table, { target: "kind", features, lambda }).summary().coefficients);
    assert.match(`${model}`, /separable, so the fit took a penalty, lambda = 1/);
  }
});

testOnBackends("no probability depends on units, on what things are called, or on a far row on its own side", () => {
  const order = fc.shuffledSubarray(["p", "q", "r"], { minLength: 3 });
  const property = fc.property(
    order,
    order,
    fc.constantFrom(1e-8, 1e8),
    fc.constantFrom(0, 2),
    (grades, towns, unit, lambda) => {
      const gradeOf = (grade) => grades["abc".indexOf(grade)];
      const changed = flats.withColumn("grade", ({ grade }) => gradeOf(grade))
        .withColumn("town", ({ town }) => town ? towns["ABC".indexOf(town[0])] : null)
        .withColumn("size", ({ size }) => unit * (size + 1000));
      const options = { target: "grade", features, lambda };
      const before = TableModel.fit(flats, options).probabilities(flats);
      const after = TableModel.fit(changed, options).probabilities(changed);
      assertClose(
        after.flatMap((row) => [..."abc"].map((grade) => row[gradeOf(grade)])),
        before.flatMap(Object.values),
        1e-10,
      );
      assertClose(Object.values(after[5]).reduce((sum, p) => sum + p), 1, 1e-15);
    },
  );
  fc.assert(property, { numRuns: 6 });

  const near = flats.dropMissing();
  const withFar = Table.fromRecords([...near.toRecords(), { ...flat, size: 1e30, grade: "b" }]);
  const [found, wanted] = [withFar, near].map((table) =>
    TableModel.fit(table, { target: "grade", features }).summary()
  );
  for (const key of ["estimate", "standardError"]) {
    assertClose(found.coefficients.map((row) => row[key]), wanted.coefficients.map((row) => row[key]), 1e-8);
  }
});

Deno.test("a saved model opens whole, and a damaged one is refused", () => {
  const saved = JSON.parse(fixture("table_model.v1.json"));
  const record = { ...flat, twice: 120, seen: "2/3/2020" };
  const interval = TableModel.fromJSON(saved.regression).predictInterval(record);
  assertClose(Object.values(interval), [247.39357456443372, 202.85934109862058, 291.92780803024687], 1e-10);
  assertClose(TableModel.fromJSON(saved.softmax).probabilities(record).b, 0.6419093608398098, 1e-12);
  assertClose(TableModel.fromJSON(saved.penalised).probabilities(record).yes, 0.6253584853304262, 1e-12);
  for (const document of Object.values(saved)) {
    assert.equal(JSON.stringify(TableModel.fromJSON(document)), JSON.stringify(document));
    assert.throws(() => TableModel.fromJSON({ ...document, format: 2 }), /upgrade/);
    for (const key in document) {
      const isOptional = key === "standardErrors" || key === "factor";
      for (const value of [{}, [null], -1, ...isOptional ? [] : [undefined]]) {
        assert.throws(() => TableModel.fromJSON({ ...document, [key]: value }), ParseError, key);
      }
    }
  }
  for (const target of ["price", "grade"]) {
    const model = TableModel.fit(flats, { target, features });
    const loaded = TableModel.fromJSON(JSON.stringify(model));
    assert.deepEqual([loaded.summary(), loaded.predict(flats)], [model.summary(), model.predict(flats)]);
  }
});

Deno.test("crossValidate fits every step inside each fold", () => {
  const options = { target: "price", features };
  const byHand = kFold(flats.rowCount, { folds: 3, seed: 4 }).map(({ train, test }) => {
    const heldOut = flats.selectRows(test);
    return r2(heldOut.numbers("price"), TableModel.fit(flats.selectRows(train), options).predict(heldOut));
  });
  const { scores, mean } = crossValidate(flats, { ...options, folds: 3, seed: 4 });
  assert.deepEqual([...scores], byHand);
  assertClose(mean, (byHand[0] + byHand[1] + byHand[2]) / 3, 1e-15);
  assert.throws(() => crossValidate(flats.head(9), options), /5 folds need 10 rows with a target, but there are 9/);

  // The one cell that makes the column text is missing from one fold's training rows.
  const doors = Array.from({ length: 21 }, (_, i) => i === 0 ? "5+" : `${2 + i % 2}`);
  const cars = new Table({ doors, kind: doors.map((_, i) => i === 1 ? "" : ["van", "car"][i % 2]) });
  assert.ok(crossValidate(cars, { target: "kind" }).mean >= 0.95);
});

Deno.test("crossValidate copes with a fold that lacks a class, or the one cell that shows what a column holds", () => {
  const rows = (cellOf) => Array.from({ length: 40 }, (_, i) => cellOf(i));
  const lonely = new Table({ x: rows((i) => i % 7), kind: rows((i) => i === 3 ? "rare" : "usual") });
  assert.equal(crossValidate(lonely, { target: "kind" }).mean, 39 / 40);
  assert.throws(() => crossValidate(lonely.filter((_, i) => i > 3), { target: "kind" }), /only one class/);

  const dayOf = (i) => i === 7 ? 25 : 1 + i % 12;
  const dated = new Table({ day: rows((i) => `${dayOf(i)}/3/2020`), y: rows(dayOf) });
  for (const features of [undefined, ["day"]]) {
    assertClose(crossValidate(dated, { target: "y", features }).mean, 1, 1e-9);
  }
  const spoilt = new Table({ day: rows((i) => i === 5 ? "soon" : `2020-0${1 + i % 3}-01`), y: rows((i) => i % 3) });
  assert.ok(crossValidate(spoilt, { target: "y" }).mean > 0.9);
});

Deno.test("codes of four digits are categories and not years, and true is True", () => {
  const table = new Table({
    postcode: ["2000", "2010", "3000", "2000", "2010", "3000"],
    garden: ["True", "True", "True", "FALSE", "FALSE", "FALSE"],
    rent: [15, 19, 11, 5, 9, 1],
  });
  const model = TableModel.fit(table, { target: "rent" });
  const records = [{ postcode: "2010", garden: true }, { postcode: "3000", garden: false }];
  assertClose(records.map((record) => model.predict(record)), [19, 1], 1e-12);
  assertClose(model.predict(Table.fromRecords(records)), [19, 1], 1e-12);
});

Deno.test("a category that lacks a class is separable only if the missing values lack it too", () => {
  const group = ["a", "a", "b", "b", "b", "b", "", ""];
  const fit = (kind) => TableModel.fit(new Table({ group, kind: [...kind] }), { target: "kind" }).summary().separable;
  assert.equal(fit("nnnynynn"), true);
  assert.equal(fit("nnnynyny"), false);
});

Deno.test("a table that is encoded in several pieces gives the fit of its distinct rows, and is left as it was", () => {
  const distinct = flats.dropMissing().withColumn("street", (_, i) => `s${i % 25}`);
  const repeats = Math.ceil(20_000 / distinct.rowCount);
  const many = distinct.selectRows(Array.from({ length: repeats * distinct.rowCount }, (_, i) => i / repeats | 0));
  const sizes = many.numbers("size");
  const estimates = (table, lambda) => {
    const model = TableModel.fit(table, { target: "price", features: [...features, "street"], lambda });
    return model.summary().coefficients.map(({ estimate }) => estimate);
  };
  assertClose(estimates(many, repeats), estimates(distinct, 1), 0, { relative: 1e-9 });
  assert.deepEqual(many.numbers("size"), sizes);
});

Deno.test("classes that sparse, long-tailed columns separate in part are found to be separable", async () => {
  const target = "Incumbent_Challenger_Status";
  let table = await readTable(new URL("../data/political-contributions.json", import.meta.resolve("vega-datasets")));
  for (const party of new Set(table.strings("Party_Affiliation"))) {
    table = table.withColumn(party, (record) => +(record.Party_Affiliation === party));
  }
  const [first] = table.toRecords();
  const features = table.columns.filter((name) => typeof first[name] === "number" || name === "Coverage_End_Date");
  for (const [seed, fold] of [[0, 0], [1, 0], [5, 0], [7, 2]]) {
    const { train } = kFold(table.rowCount, { seed, folds: 5 })[fold];
    assert.ok(TableModel.fit(table.selectRows(train), { target, features }).summary().separable);
  }
});

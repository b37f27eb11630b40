import fc from "fast-check";
import { parseCsv, Table } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { contents, refuses } from "./support.ts";

const birds = parseCsv("kind,sex,mass\ngull,f,4\ntern,m,1\ngull,m,NA\n,f,9\ngull,f,2\n");

Deno.test("records become columns, whatever their values", () => {
  const table = Table.fromRecords([
    { a: 1, flag: true, zip: "007", id: 2n ** 63n },
    { a: null, when: new Date(0), tags: ["x", 1n], id: 5n },
    { a: -0, flag: false, zip: 12 },
  ]);
  assert.deepEqual(table.toRecords(), [
    { a: 1, flag: "true", zip: "007", id: "9223372036854775808", when: "", tags: "" },
    { a: NaN, flag: "", zip: "", id: "5", when: "1970-01-01T00:00:00.000Z", tags: '["x",1]' },
    { a: -0, flag: "false", zip: "12", id: "", when: "", tags: "" },
  ]);
  assert.deepEqual(table.isMissing("flag"), [false, true, false]);
  assert.deepEqual(Object.entries(Table.fromRecords([JSON.parse('{"__proto__":1}')]).toRecords()[0]), [[
    "__proto__",
    1,
  ]]);
  assert.equal(Table.fromRecords([]).rowCount, 0);
  refuses(() => Table.fromRecords([{ a: 1 }, [2]]), /record 1 must be an object/, "ArgumentError");
  refuses(() => Table.fromRecords([{ a: new Map() }]), /row 0 of column "a" must be/, "ArgumentError");
});

Deno.test("records, keys and groups neither round identifiers nor guess numbers", () => {
  const table = parseCsv("id,x\n12345678901234567891,1\n12345678901234567890,2\n9,3\n");
  assert.deepEqual(table.toRecords()[0], { id: "12345678901234567891", x: 1 });
  assert.deepEqual([...table.sortBy("id").numbers("x")], [3, 2, 1]);
  assert.equal(table.groupBy("id", {}).rowCount, 3);
  refuses(() => parseCsv("item;price\nsofa;1,234\nlamp;80\n").toRecords(), /"1,234" is ambiguous/);
});

Deno.test("head, filter and withColumn", () => {
  assert.deepEqual(birds.head(2).strings("kind"), ["gull", "tern"]);
  assert.equal(birds.head(99).rowCount, 5);
  assert.deepEqual([...birds.filter((row, i) => row.mass >= 0 && i > 0).numbers("mass")], [1, 9, 2]);
  const doubled = birds.withColumn("mass", ({ mass }) => 2 * mass).withColumn("n", [1, 2, 3, 4, 5]);
  assert.deepEqual([doubled.columns, doubled.toRecords()[1].mass], [["kind", "sex", "mass", "n"], 2]);
  assert.deepEqual(birds.head(1).withColumn("day", [new Date(0)]).dates("day"), [new Date(0)]);
  refuses(() => birds.withColumn("n", [1]), /cells has length 1, but must have length 5/, "DimensionError");
});

Deno.test("sortBy agrees with a stable sort of the records", () => {
  const record = fc.record({ x: fc.constantFrom(-Infinity, -2, 9, 10, NaN), s: fc.constantFrom("B", "a", "ab", "") });
  const compare = (a, b, descending) => {
    const isMissing = (value) => Number(value === "" || Number.isNaN(value));
    return isMissing(a) - isMissing(b) || (descending ? -1 : 1) * (Number(a > b) - Number(a < b));
  };
  const agrees = (drawn, first, second) => {
    const records = drawn.map((row, i) => ({ ...row, i }));
    const expected = records.toSorted((a, b) => compare(a.s, b.s, first) || compare(a.x, b.x, second));
    const sorted = Table.fromRecords(records).sortBy(["s", "x"], { descending: [first, second] });
    assert.deepEqual(sorted.toRecords(), expected);
  };
  fc.assert(fc.property(fc.array(record, { minLength: 1 }), fc.boolean(), fc.boolean(), agrees), { seed: 1 });
});

Deno.test("groupBy skips missing values and keeps missing keys", () => {
  const statistics = ["count", "sum", "mean", "std", "min", "median", "max"];
  const aggregates = Object.fromEntries(statistics.map((name) => [name, ["mass", name]]));
  assert.deepEqual(contents(birds.groupBy("kind", { rows: "count", ...aggregates, first: ["mass", (x) => x[0]] })), {
    kind: ["gull", "tern", ""],
    rows: [3, 1, 1],
    count: [2, 1, 1],
    sum: [6, 1, 9],
    mean: [3, 1, 9],
    std: [Math.SQRT2, NaN, NaN],
    min: [2, 1, 9],
    median: [3, 1, 9],
    max: [4, 1, 9],
    first: [4, 1, 9],
  });
  assert.deepEqual([...birds.groupBy(["sex", "kind"], { m: ["mass", "mean"] }).numbers("m")], [3, 9, NaN, 1]);
  assert.deepEqual(birds.groupBy([], { m: ["mass", "sum"] }).toRecords(), [{ m: 16 }]);
  refuses(() => birds.groupBy("sex", { m: ["kind", "mean"] }), /"gull" is not a number/);
  refuses(() => birds.groupBy("sex", { m: ["mass", "avg"] }), /one of "count", "sum"/, "ArgumentError");
  refuses(() => birds.groupBy("sex", { sex: "count" }), /name of a key/, "ArgumentError");
});

Deno.test("describe has a row for each column, and prints them all", () => {
  const [kind, , { std, ...mass }] = birds.describe().toRecords();
  assert.deepEqual([kind.count, kind.missing, kind.distinct, kind.mean], [4, 1, 2, NaN]);
  const counts = { column: "mass", count: 4, missing: 1, distinct: 4 };
  assert.deepEqual(mass, { ...counts, mean: 4, min: 1, lowerQuartile: 1.75, median: 3, upperQuartile: 5.25, max: 9 });
  assert.ok(Math.abs(std - Math.sqrt(38 / 3)) < 1e-15);
  const [wild] = new Table({ x: [1, Infinity, 2, 3] }).describe().toRecords();
  assert.deepEqual([wild.mean, wild.std, wild.median, wild.upperQuartile], [Infinity, NaN, 2.5, Infinity]);
  assert.match(`${parseCsv("a,b,c,d,e,f,g\n1,2,3,4,5,6,Infinity\n").describe()}`, /\ng +1 /);
});

Deno.test("a notebook gets HTML in which names and cells stay text", () => {
  const table = new Table({ "<b>": ['<img src="x" onerror="1">&'], x: [1.5] });
  const { "text/html": html, "text/plain": text } = table[Symbol.for("Jupyter.display")]();
  assert.match(html, /&lt;b&gt;<\/th>.*&lt;img src=&quot;x&quot; onerror=&quot;1&quot;&gt;&amp;<\/td>.*>1\.5</);
  assert.doesNotMatch(html, /<b>|<img/);
  assert.equal(text, `${table}`);
});

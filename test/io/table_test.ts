import { parseCsv, Table } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { contents, refuses } from "./support.ts";

const table = new Table({ city: ["Oslo", "Lima", "NA"], rain: [763, NaN, 722], zip: ["007", "15", "4"] });

Deno.test("a table gives columns as numbers or text, and selects from them", () => {
  assert.deepEqual([table.rowCount, table.numericColumns], [3, ["rain", "zip"]]);
  assert.deepEqual(table.toMatrix(["zip", "rain"]).toArray(), [[7, 763], [15, NaN], [4, 722]]);
  assert.deepEqual(table.toStrings(["rain", "zip"]), [["763", "007"], ["", "15"], ["722", "4"]]);
  assert.deepEqual(table.select(["zip", "city"]).columns, ["zip", "city"]);
  assert.deepEqual(contents(table.dropMissing()), { city: ["Oslo"], rain: [763], zip: [7] });
  assert.deepEqual(table.dropMissing(["rain"]).strings("zip"), ["007", "4"]);
  assert.deepEqual(table.selectRows([2, 2, 0]).strings("rain"), ["722", "722", "763"]);
  assert.deepEqual([table.toMatrix([]).rows, table.selectRows([]).toMatrix().cols], [3, 3]);
  assert.deepEqual(parseCsv("a,b,c\n01,02,03\n\n04,05,06\n").toStrings(), [["01", "02", "03"], ["04", "05", "06"]]);
});

Deno.test("a table shares nothing with its caller", () => {
  const x = Float64Array.of(1), s = ["a"], own = new Table({ x, s });
  x[0] = own.numbers("x")[0] = own.toMatrix(["x"]).data[0] = 9;
  s[0] = own.strings("s")[0] = "z";
  assert.deepEqual(contents(own), { x: [1], s: ["a"] });
});

Deno.test("a table prints its first rows", () => {
  assert.equal(
    Deno.inspect(table.select(["city", "rain"])),
    "Table 3×2\ncity  rain\nOslo   763\nLima   NaN\nNA     722",
  );
  assert.match(`${new Table({ n: new Float64Array(9) })}`, /^Table 9×1\nn(\n0){5}\n…$/);
});

Deno.test("a table names what is wrong", () => {
  refuses(() => table.numbers("Rain"), /no column "Rain"; did you mean "rain"/, "ArgumentError");
  refuses(() => table.strings("x"), /the columns are "city", "rain", "zip"/, "ArgumentError");
  refuses(() => table.toMatrix(), /row 0, column "city": "Oslo" is not a number$/);
  refuses(() => new Table({ a: [1], b: [1, 2] }), /"b" has 2 rows/, "DimensionError");
  const calls = [
    () => new Table([[1]]),
    () => new Table({ a: 1 }),
    () => new Table({ a: ["x", 1] }),
    () => new Table({ "": [] }),
    () => table.select("city"),
    () => table.select(["zip", "zip"]),
    () => table.selectRows([3]),
  ];
  for (const call of calls) refuses(call, /^Table/, "ArgumentError");
});

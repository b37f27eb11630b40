import fc from "fast-check";
import { parseCsv, Table } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { refuses } from "./support.ts";

const read = (cells, options) => new Table({ when: cells }).dates("when", options).map((date) => date.toJSON());

Deno.test("dates are read in their usual forms, as UTC unless they have a zone", () => {
  const forms = {
    "2024-03-05T00:00:00.000Z": [
      ...["2024-03-05", "2024/3/5", "20240305", "5 March 2024", "05-MAR-2024", "05Mar2024", "Mar 5 2024"],
      ...["Tuesday, March 5th, 2024", "2024-Mar-05", "2024-03-04 24:00", "2024-03-05 12:00 AM"],
    ],
    "2024-03-01T00:00:00.000Z": ["2024-03", "03.2024", "Mar 2024", "1. Mar. 2024"],
    "2024-03-25T14:30:00.000Z": [
      ...["25.03.2024 14:30", "3/25/2024 2:30:00 pm", "2024-03-25T20:00+05:30", "2024-03-25 09:30:00-05"],
      ...["Mon, 25 Mar 2024 14:30:00 GMT", "Mon Mar 25 2024 15:30:00 GMT+0100"],
    ],
    "0099-12-31T23:59:59.999Z": ["0099-12-31 23:59:59.999999"],
  };
  for (const [expected, cells] of Object.entries(forms)) {
    for (const cell of cells) assert.deepEqual(read([cell]), [expected], cell);
  }
  assert.deepEqual(read([2024, NaN]), ["2024-01-01T00:00:00.000Z", null]);
  assert.deepEqual(read(["NA", "2024-02-29", ""]), [null, "2024-02-29T00:00:00.000Z", null]);
  const junk = ["2023-02-29", "2024-13-01", "2024-01-01 25:00", "2024-01-01 13:00 pm", "1.5", "Mar 5", "Marx 2024"];
  for (const cell of junk) refuses(() => read([cell]), /row 0, column "when": .* is not a date$/);
});

Deno.test("day and month are told apart by the whole column, or by the option", () => {
  assert.equal(read(["01/02/2024", "13/02/2024"])[0], "2024-02-01T00:00:00.000Z");
  assert.equal(read(["01/02/2024", "02/13/2024"])[0], "2024-01-02T00:00:00.000Z");
  assert.equal(read(["01/01/2024"])[0], "2024-01-01T00:00:00.000Z");
  const table = parseCsv("day,x\n01/01/2024,1\n01/02/2024,2\n");
  refuses(() => table.dates("day"), /line 3.* pass order: "dmy" for 2024-02-01, or order: "mdy" for 2024-01-02/);
  assert.equal(table.dates("day", { order: "mdy" })[1].getUTCDate(), 2);
  refuses(() => read(["13/02/2024", "02/13/2024"]), /row 1.*not a date in the column's order, "dmy"/);
});

Deno.test("a year of two digits needs its century", () => {
  refuses(() => read(["12/31/49"]), /pass an earliestYear/);
  const years = read(["12/31/49", "1/1/50"], { earliestYear: 1950 }).map((text) => text.slice(0, 10));
  assert.deepEqual(years, ["2049-12-31", "1950-01-01"]);
  refuses(() => read(["05-Mar-24"], { earliestYear: 1950 }), /"dmy" for 2024-03-05, or order: "ymd" for 2005-03-24/);
});

Deno.test("any date reads back from the engine's two spellings", () => {
  const dates = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  const readsBack = (date) => {
    const whole = new Date(Math.floor(date / 1000) * 1000);
    assert.deepEqual(read([date.toISOString(), date.toUTCString()]), [date.toJSON(), whole.toJSON()]);
  };
  fc.assert(fc.property(dates, readsBack), { seed: 1 });
});

import { parseCsv } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { contents, refuses } from "./support.ts";

const column = (cells, options, separator = ";") =>
  parseCsv(["x", ...cells].map((cell, i) => `${i ? i : "id"}${separator}${cell}`).join("\n"), options);
const numbers = (...args) => [...column(...args).numbers("x")];

Deno.test("every decimal is rounded correctly, with either mark", () => {
  const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
  const decimal = fc.oneof(
    fc.tuple(fc.constantFrom("", "-", "+"), digits(12), digits(25)).map(([sign, whole, part]) =>
      `${sign}${whole}.${part}`
    ),
    fc.double({ noNaN: true }).map(String),
  );
  fc.assert(
    fc.property(fc.array(decimal), (cells) => {
      const all = ["0.5", ...cells];
      assert.deepEqual(numbers(all), all.map(Number));
      assert.deepEqual(numbers(all.map((cell) => cell.replace(".", ","))), all.map(Number));
    }),
    { numRuns: 200 },
  );
});

Deno.test("numbers are read as people spell them", () => {
  assert.deepEqual(numbers(["-.18", "5.", "1E3", "-0", "1.5D+02", "-inf", "−2", "１２"]), [
    -0.18,
    5,
    1000,
    -0,
    150,
    -Infinity,
    -2,
    12,
  ]);
  assert.deepEqual(numbers(["1,234.5", "1,234", "12,34,567"]), [1234.5, 1234, 1234567]);
  assert.deepEqual(numbers(["1.234,5", "1.234", "1.000.000"]), [1234.5, 1234, 1e6]);
  assert.deepEqual(numbers(["1 234,5", "1\u202f234"]), [1234.5, 1234]);
  assert.deepEqual(numbers(["1'234.5"]), [1234.5]);
  assert.equal(column(["1.234,5"]).report.thousands, ".");
  assert.deepEqual(
    numbers(["$1,234.50", "-$2", "($3)", "4-", "5 %"], { ignoreSymbols: ["$", "%"], accounting: true }),
    [1234.5, -2, -3, -4, 5],
  );
  assert.deepEqual(column(["007", "12345678901234567891"]).strings("x"), ["007", "12345678901234567891"]);
  for (const cell of ["0x10", "1e", "1_000", "1.2.3", "1,23,4", "true", "10.03.2004", "1e5e", "e5"]) {
    assert.deepEqual(column(["1", "2", cell, "3"]).numericColumns, ["id"], cell);
  }
});

Deno.test("one column settles the decimal mark of another, even from the last of many rows", () => {
  assert.deepEqual(contents(parseCsv("a;b\n1.234;0,5\n")), { a: [1234], b: [0.5] });
  assert.deepEqual(contents(parseCsv('a,b\n"1,234",0.5\n')), { a: [1234], b: [0.5] });
  assert.deepEqual(contents(parseCsv('a,b\n"1,234","0,5"\n')), { a: [1.234], b: [0.5] });
  assert.deepEqual(contents(parseCsv("a;b\n1.5;2,5\n")), { a: [1.5], b: [2.5] });
  assert.deepEqual(contents(parseCsv('a,b\n1.5,"2,5"\n')), { a: [1.5], b: ["2,5"] });
  assert.deepEqual(contents(parseCsv("a,b\n1.234,192.168.100.200\n")), { a: [1.234], b: ["192.168.100.200"] });
  assert.deepEqual(numbers([...Array(1000).fill("1.234"), "0,5"]).slice(-2), [1234, 0.5]);
});

Deno.test("a number that could be either of two is refused when it is asked for", () => {
  for (const [cell, separator] of [["1,234", ";"], ["1.234", ";"], ['"1,234"', ","], ["1,234", "\t"]]) {
    const table = column(["7", cell], {}, separator);
    assert.deepEqual(table.numericColumns, ["id", "x"]);
    refuses(
      () => table.toMatrix(),
      /line 3, column "x": "1.234" is ambiguous.*decimal: "\." for 1.*decimal: "," for 1/,
    );
    assert.deepEqual([...table.selectRows([0]).numbers("x")], [7]);
  }
  assert.deepEqual(numbers(["1,234"], { decimal: "," }), [1.234]);
  assert.deepEqual(numbers(["1,234"], { decimal: "." }), [1234]);
  assert.deepEqual(numbers(["1.234"], { thousands: "." }), [1234]);
  assert.deepEqual(numbers(["1,234"], { thousands: "" }), [1.234]);
  assert.deepEqual(numbers(["1.234"], {}, ","), [1.234]);
});

Deno.test("missing values are NaN among numbers, and keep their text", () => {
  const marks = ["", "NA", "n/a", "NaN", "null", "None", "?", "-", ".", "***", "#DIV/0!"],
    table = column(["1", ...marks]);
  assert.deepEqual([[...table.numbers("x")], table.report.missing], [[1, ...marks.map(() => NaN)], marks.slice(1)]);
  assert.deepEqual(table.strings("x"), ["1", ...marks]);
  assert.deepEqual(column(["Minor", "None", "NA", "-", ""]).isMissing("x"), [false, false, true, false, true]);
  assert.deepEqual(column(["ZA", "NA", ""], { defaultMissing: false }).isMissing("x"), [false, false, true]);
  assert.deepEqual(numbers(["1,5", "-99,0", "-99", "gap"], { missing: [-99, "gap"] }), [1.5, NaN, NaN, NaN]);
  assert.deepEqual(numbers(["1 000", "-99", "NA"], { missing: ["-99"] }), [1000, NaN, NaN]);
  assert.deepEqual(numbers(["1,5", "-9,9"], { missing: ["-9,9"] }), [1.5, NaN]);
  assert.deepEqual(numbers(["1", "NA"], { missing: [NaN] }), [1, NaN]);
});

Deno.test("a cell that is not a number is named with its line, its column and an option", () => {
  refuses(
    () => numbers(["1,5", "about 2", "3,5"]),
    /Table.numbers: line 3, column "x": "about 2".*missing: \["about 2"\]/,
  );
  refuses(() => numbers(["1", "$2"]), /line 3.*ignoreSymbols: \["\$"\]/);
  refuses(() => numbers(["1", "(2)"]), /line 3.*accounting: true/);
  refuses(() => numbers(["1.5", "2,5"]), /line 3.*"2,5".*decimal/);
  refuses(() => column(["NA", "1", "x", "2"]).dropMissing().numbers("x"), /line 4/);
});

Deno.test("long digits round correctly at and beside the ties between doubles", () => {
  const nearTie = fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.nat(5), fc.bigInt(-1n, 1n), fc.nat(3));
  const spell = ([significand, shift, offset, exponent]) => {
    // (2m + 1)/2^shift lies halfway between two doubles, and has `shift` decimals.
    const digits = String((2n * significand + 1n) * 5n ** BigInt(shift) + offset);
    const point = digits.length - shift - exponent;
    return `${digits.slice(0, point)}.${digits.slice(point)}e${exponent}`;
  };
  fc.assert(fc.property(fc.array(nearTie.map(spell), { minLength: 50 }), (cells) => {
    assert.deepEqual(numbers(cells), cells.map(Number));
  }));
});

// Compares /special with mpmath, prints the table of docs/accuracy.md, and fails if an error is above its limit.
// Usage: deno task accuracy [points [seed]]. With --fixture it rewrites the tests' smaller set of references instead.

import { runPython } from "../bench/support/python.ts";
import { printTable } from "../bench/support/timing.ts";
import { type Reference, worstError } from "./accuracy_measure.ts";

const FIXTURE = new URL("../test/fixtures/special/mpmath.json", import.meta.url);

function errorText(error: number | null): string {
  if (error === null) return "none";
  if (error >= Number.MAX_VALUE) return "not finite";
  if (error >= 0.1 && error < 1e4) return error.toFixed(error < 10 ? 1 : 0);
  return error.toExponential(1).replace("+", "");
}

const writesFixture = Deno.args[0] === "--fixture";
const [points = "2000", seed = "0"] = writesFixture ? ["48", "1"] : Deno.args;
const references = await runPython<Reference[]>(new URL("accuracy.py", import.meta.url), [points, seed]);
if (!references) Deno.exit(1);

if (writesFixture) {
  await Deno.writeTextFile(FIXTURE, `[\n${references.map((reference) => JSON.stringify(reference)).join(",\n")}\n]\n`);
} else {
  const rows = references.map((reference) => {
    const { name, domain, unit, limit, scipy } = reference, { error, args } = worstError(reference);
    if (error > limit) {
      console.error(`${name}(${args.join(", ")}) has error ${error} (${unit}), but the limit is ${limit}`);
      Deno.exitCode = 1;
    }
    return [`\`${name}\``, domain, unit, String(limit), errorText(error), errorText(scipy)];
  });
  printTable(["Function", "Domain", "Measure", "Limit", "Sauro", "SciPy"], rows);
}

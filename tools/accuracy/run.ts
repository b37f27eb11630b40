// Compares /special and the distributions of /stats with mpmath, prints the tables of docs/accuracy.md, and fails if an
// error is above its limit.
// Usage: deno task accuracy [special | stats] [points [seed]]. With --fixture it rewrites the tests' smaller sets of
// references instead.

import { runPython } from "../../bench/support/python.ts";
import { printTable } from "../../bench/support/timing.ts";
import {
  type Answers,
  answersOf,
  densityError,
  DISTRIBUTION_LIMIT,
  type Family,
  type Point,
  quantileError,
  tailError,
} from "./distribution_errors.ts";
import { distributionReferences, jstatAnswers } from "./distributions.ts";
import { type Reference, worstError } from "./function_errors.ts";

const PARTS = ["special", "stats"];

function errorText(error: number | null): string {
  if (error === null) return "none";
  if (error === 0) return "0";
  if (error >= Number.MAX_VALUE) return "not finite";
  if (error >= 0.1 && error < 1e4) return error.toFixed(error < 10 ? 1 : 0);
  return error.toExponential(1).replace("+", "");
}

function fail(message: string): void {
  console.error(message);
  Deno.exitCode = 1;
}

async function writeFixture(module: string, rows: readonly object[]): Promise<void> {
  const path = new URL(`../../test/fixtures/${module}/mpmath.json`, import.meta.url);
  await Deno.writeTextFile(path, `[\n${rows.map((row) => JSON.stringify(row)).join(",\n")}\n]\n`);
}

function reportFunctions(references: readonly Reference[]): void {
  const rows = references.map((reference) => {
    const { name, domain, unit, limit, scipy } = reference;
    const { error, args } = worstError(reference);
    if (error > limit) fail(`${name}(${args.join(", ")}) has error ${error} (${unit}), but the limit is ${limit}`);
    return [`\`${name}\``, domain, unit, String(limit), errorText(error), errorText(scipy)];
  });
  printTable(["Function", "Domain", "Measure", "Limit", "Sauro", "SciPy"], rows);
}

/** Sauro's largest error, after checking it against the limit. */
function ownCell({ name, points }: Family, measure: (point: Point) => number): string {
  const errors = points.map(measure);
  const worst = Math.max(...errors);
  const { parameters, x } = points[errors.indexOf(worst)];
  if (worst > DISTRIBUTION_LIMIT) fail(`${name}(${parameters.join(", ")}) has error ${worst} at ${x}`);
  return errorText(worst);
}

/** A peer's largest error, and the share of the points at which it is within the limit. */
function peerCell(errors: readonly number[]): string {
  const share = errors.filter((error) => error <= DISTRIBUTION_LIMIT).length / errors.length;
  return `${errorText(Math.max(...errors))} (${Math.floor(100 * share)}%)`;
}

function comparisonCells(family: Family, measure: (point: Point, answers: Answers) => number): string[] {
  const { name, points } = family;
  const isInJstat = measure !== quantileError || jstatAnswers(name, points[0]).quantile !== null;
  return [
    ownCell(family, (point) => measure(point, answersOf(name, point))),
    peerCell(points.map((point) => measure(point, point.scipy!))),
    isInJstat ? peerCell(points.map((point) => measure(point, jstatAnswers(name, point)))) : "none",
  ];
}

function reportDistributions(families: readonly Family[]): void {
  printTable(
    ["`cdf` and `sf`", "Sauro", "SciPy", "jstat"],
    families.map((family) => [`\`${family.name}\``, ...comparisonCells(family, tailError)]),
  );
  printTable(
    ["Quantiles", "Sauro", "SciPy", "jstat", "Sauro's `pdf`"],
    families.map((family) => [
      `\`${family.name}\``,
      ...comparisonCells(family, quantileError),
      ownCell(family, (point) => densityError(family.name, point)),
    ]),
  );
}

const writesFixture = Deno.args.includes("--fixture");
const named = Deno.args.filter((arg) => PARTS.includes(arg));
const parts = named.length > 0 ? named : PARTS;
const [points = "2000", seed = "0"] = writesFixture ? ["48", "1"] : Deno.args.filter((arg) => !PARTS.includes(arg));

if (parts.includes("special")) {
  const references = await runPython<Reference[]>(new URL("functions.py", import.meta.url), [points, seed]);
  if (!references) Deno.exit(1);
  if (writesFixture) await writeFixture("special", references);
  else reportFunctions(references);
}
if (parts.includes("stats")) {
  const families = await distributionReferences(Number(points), Number(seed));
  if (!families) Deno.exit(1);
  const withoutPeer = ({ name, points }: Family): Family => ({
    name,
    points: points.map((point) => ({ ...point, scipy: undefined })),
  });
  if (writesFixture) await writeFixture("stats", families.map(withoutPeer));
  else reportDistributions(families);
}

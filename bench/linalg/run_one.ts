// Checks and then times one operation of one contender, and prints a Measurement.

import process from "node:process";
import { bestTime } from "../support/timing.ts";
import { prepare } from "./contenders.ts";
import { isRight, type Operation, problem } from "./problems.ts";

const contender = Deno.args[0], operation = Deno.args[1] as Operation, a = problem(operation, Number(Deno.args[2]));
console.warn = () => {};
const { run, parts } = await prepare(contender, operation, a);
const start = performance.now(), result = parts(), first = performance.now() - start;
const megabytes = process.resourceUsage().maxRSS / 1000;
if (!isRight(operation, a, result)) console.log(JSON.stringify({ failure: "wrong" }));
else {console.log(
    JSON.stringify({
      ms: first > 1500 ? first : bestTime(run, a.rows < 500 ? 300 : 1500, first > 400 ? 1 : 16),
      megabytes,
    }),
  );}

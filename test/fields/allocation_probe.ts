// Prints the bytes that one call allocates, for each field and method, once the engine has optimised it.

import { createField } from "@sauro/sci/fields";
import { samples } from "./samples.ts";

const CALLS = 4000, x = Float64Array.of(0.3, 0.4, 0.5), sum = new Float64Array(1);

function bytesPerCall(field, call) {
  // A loop of its own for each field, as in a user's program.
  const loop = new Function(
    "field",
    "x",
    "sum",
    `for (let i = 0; i < ${CALLS}; i++) sum[0] += ${call}; // ${field.name}`,
  );
  let least = Infinity;
  for (let run = 0; run < 20; run++) {
    const before = Deno.memoryUsage().heapUsed;
    loop(field, x, sum);
    const grown = Deno.memoryUsage().heapUsed - before;
    if (grown >= 0) least = Math.min(least, grown);
  }
  return least / CALLS;
}

const result = { control: bytesPerCall(createField("one"), "(globalThis.kept = [i, i]).length") };
for (const [name, options] of samples(3)) {
  const field = createField(name, options);
  for (const method of "fgh") result[`${name}.${method}`] = bytesPerCall(field, `field.${method}(i / 2000, x)`);
}
console.log(JSON.stringify(result));

// Exits while a worker is inside OpenBLAS. The argument is how many milliseconds into the call.

import { solve, svd } from "../../../src/async/mod.ts";
import { configure } from "../../../src/backend/mod.ts";
import { Matrix } from "../../../src/linalg/mod.ts";

await configure({ backend: "native", threads: 2 });
await solve([[2]], [4]);
svd(Matrix.random(900, 900));
setTimeout(() => Deno.exit(7), Number(Deno.args[0]));

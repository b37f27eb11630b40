// Forks again and again while a worker is inside OpenBLAS, and exits with 7 if its answer and a later one are right.

import { matmul as matmulAsync } from "../../../src/async/mod.ts";
import { configure } from "../../../src/backend/mod.ts";
import { matmul, Matrix } from "../../../src/linalg/mod.ts";

await configure({ backend: "native", threads: 2 });
const ones = new Matrix(900, 900).add(1);
let product;
matmulAsync(ones, ones).then((result) => product = result);
await new Promise((resolve) => setTimeout(resolve, Number(Deno.args[0])));
do await new Deno.Command("true", { detached: true }).output(); while (!product);
const isRight = (result) => result.min() === 900 && result.max() === 900;
Deno.exit(isRight(product) && isRight(matmul(ones, ones)) ? 7 : 1);

// Times one JavaScript contender, and prints its measurements as JSON. Each has a process of its own, because the cost of
// a large result depends on what was allocated before.

import { type BackendName, configure } from "@sauro/sci";
import { matmul, Matrix, norm } from "@sauro/sci/linalg";
import { bestTime } from "../support/timing.ts";
import { checksum, operands, type Operation, OPERATIONS } from "./problems.ts";

const BUDGET = 300;

interface Contender {
  tasks: Record<Operation, () => unknown>;
  elementsOf(result: unknown): ArrayLike<number>;
  release?(result: unknown): void;
}

async function sauro(backend: BackendName): Promise<Contender> {
  await configure({ backend });
  const { a, b, v, small, otherSmall, x, w } = operands((data, [rows, cols = 1]) => new Matrix(rows, cols, data));
  return {
    tasks: {
      "a + b": () => a.add(b),
      "a − row": () => a.sub(v.data),
      "a·2.5": () => a.mul(2.5),
      "exp": () => a.exp(),
      "sum": () => a.sum(),
      "mean(0)": () => a.mean(0),
      "sum(1)": () => a.sum(1),
      "max": () => a.max(),
      "transpose": () => a.transpose(),
      "norm": () => norm(a),
      "a·v": () => matmul(a, v.data),
      "a + b, 100×100": () => small.add(otherSmall),
      "XᵀX": () => matmul(x, x, { transposeA: true }),
      "X·W": () => matmul(x, w),
    },
    elementsOf: (result) => result instanceof Matrix ? result.data : result as Float64Array,
  };
}

async function numpyTs(): Promise<Contender> {
  const np = await import("numpy-ts");
  np.configureWasm({ maxMemory: 2 ** 30 });
  type NdArray = ReturnType<typeof np.zeros>;
  const { a, b, v, small, otherSmall, x, w } = operands((data, shape) => {
    const array = np.zeros(shape);
    (array.data as Float64Array).set(data);
    return array;
  });
  return {
    tasks: {
      "a + b": () => np.add(a, b),
      "a − row": () => np.subtract(a, v),
      "a·2.5": () => np.multiply(a, 2.5),
      "exp": () => np.exp(a),
      "sum": () => np.sum(a),
      "mean(0)": () => np.mean(a, 0),
      "sum(1)": () => np.sum(a, 1),
      "max": () => np.max(a),
      "transpose": () => np.ascontiguousarray(a.T),
      "norm": () => np.linalg.norm(a),
      "a·v": () => np.matmul(a, v),
      "a + b, 100×100": () => np.add(small, otherSmall),
      "XᵀX": () => {
        // It is far quicker with a copy than with the transposed view.
        const transposed = np.ascontiguousarray(x.T);
        const product = np.matmul(transposed, x);
        transposed.dispose();
        return product;
      },
      "X·W": () => np.matmul(x, w),
    },
    elementsOf: (result) => (result as NdArray).data as Float64Array,
    // Its arrays live in a pool of WebAssembly memory, and it is at its fastest when they are freed by hand.
    release: (result) => (result as Partial<NdArray>).dispose?.(),
  };
}

const [name] = Deno.args;
const { tasks, elementsOf, release } = await (name === "numpy-ts" ? numpyTs() : sauro(name as BackendName));
const measurements = OPERATIONS.map((operation) => {
  const result = tasks[operation]();
  const answer = checksum(typeof result === "number" ? [result] : elementsOf(result));
  release?.(result);
  const time = bestTime(() => {
    const discarded = tasks[operation]();
    release?.(discarded);
  }, BUDGET);
  return [operation, { time, answer }];
});
console.log(JSON.stringify(Object.fromEntries(measurements)));

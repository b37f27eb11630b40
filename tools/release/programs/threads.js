import { backendInfo, configure, linalg, Matrix } from "@sauro/sci";
import { inv } from "@sauro/sci/async";

const a = Matrix.identity(50).mul(2);
await configure({ threads: 2 }).catch(String);
const { name, threads } = backendInfo();
const onWorker = await inv(a).then((inverse) => inverse.trace(), String);
const onTeam = await configure({ backend: "wasm", threads: 2 }).then(() => linalg.matmul(a, a).trace() / 4, String);
console.log([name, threads, onWorker, onTeam].join());

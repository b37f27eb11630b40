import { backendInfo, linalg } from "@sauro/sci";

const { Matrix, matmul, norm, solve, svd } = linalg;
const a = Matrix.random(100, 100);
const b = Matrix.random(100, 1);
const { u, s, vt } = svd(a);
const solves = norm(matmul(a, solve(a, b)).sub(b)) < 1e-9;
const decomposes = norm(matmul(u.mul(s), vt).sub(a)) < 1e-11;
document.title = [backendInfo().name, solves, decomposes].join();

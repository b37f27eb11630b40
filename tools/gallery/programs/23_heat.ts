// Heat in a half ring

import { Diffusion } from "@sauro/sci/fem";
import { genRing2d } from "@sauro/sci/mesh";
import { plotMesh } from "@sauro/sci/plot";

const mesh = genRing2d("qua9", 8, 24, 1, 2, Math.PI);
const heat = new Diffusion(mesh, { source: 1, fixed: { 10: 0, 40: 0 } }).solve();
export const figure = plotMesh(mesh, { values: heat, title: "Temperature" });

import { Diffusion } from "@sauro/sci/fem";
import { genQuadRegionHL } from "@sauro/sci/mesh";
import { plotMesh } from "@sauro/sci/plot";

const mesh = genQuadRegionHL("qua9", 8, 8, 0, 1, 0, 1);
const u = new Diffusion(mesh, { source: 1, fixed: { 10: 0, 20: 0, 30: 0, 40: 0 } }).solve();
console.log([Math.max(...u).toFixed(2), plotMesh(mesh, { values: u }).toSvg().includes("</svg>")].join());

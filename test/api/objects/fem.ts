import { Diffusion, Elasticity } from "@sauro/sci/fem";
import { genQuadRegionHL } from "@sauro/sci/mesh";

export default () => {
  const mesh = genQuadRegionHL("qua4", 1, 1, 0, 1, 0, 1);
  return [
    new Diffusion(mesh, { source: 1, fixed: { 40: 0 } }),
    new Elasticity(mesh, { young: 1, poisson: 0.3, density: 1, plane: "stress", fixed: { 40: [0, 0] } }),
  ];
};

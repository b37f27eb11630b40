import { CubicSpline, GridInterp, Pchip } from "@sauro/sci/interpolate";

export default () => [
  new CubicSpline([0, 1, 2, 3], [0, 1, 4, 0], { ends: "periodic" }),
  new Pchip([0, 1, 2, 3], [0, 1, 4, 9]),
  new GridInterp([[0, 1], [0, 1, 2]], [[1, 2, 3], [4, 5, 6]], { method: "cubic" }),
];

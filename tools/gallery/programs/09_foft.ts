// A Foft

import { Foft } from "@sauro/sci/foft";
import { arrange, plotFoft } from "@sauro/sci/plot";

const knot = new Foft({
  range: [0, 2 * Math.PI],
  segmentDivisor: 300,
  terms: (t) => [Math.sin(3 * t), Math.sin(2 * t)],
});
export const figure = arrange([plotFoft(knot), plotFoft(knot, { parametric: false })], { columns: 2 })
  .with({ width: 420, height: 320 });

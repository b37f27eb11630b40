// NURBS with their control points

import { factoryNurbs } from "@sauro/sci/geometry";
import { arrange, plotNurbs } from "@sauro/sci/plot";

export const figure = arrange([
  plotNurbs(factoryNurbs.curve2dExample1(), { title: "A cubic curve" }),
  plotNurbs(factoryNurbs.surf2dQuarterPlateHole1().krefineN(2), { title: "A plate with a hole" }),
], { columns: 2 }).with({ width: 440, height: 330 });

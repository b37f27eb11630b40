// A surface in space

import { factoryNurbs } from "@sauro/sci/geometry";
import { plotNurbs } from "@sauro/sci/plot";

export const figure = plotNurbs(factoryNurbs.surf3dTorus(0, 0, 0, 1, 3), {
  control: false,
  elevation: 35,
  height: 320,
});

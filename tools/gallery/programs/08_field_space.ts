// A field in space

import { Cdist, Mul } from "@sauro/sci/fields";
import { plotX } from "@sauro/sci/plot";

const field = new Mul({ fa: new Cdist({ r: 1.2, xc: -0.6, yc: 0 }), fb: new Cdist({ r: 0.9, xc: 0.9, yc: 0.3 }) });
export const figure = plotX(field, [-2, -1.5], [2, 1.5], { levels: [-0.6, -0.4, -0.2, 0, 0.2, 0.5, 1, 1.5, 2] });

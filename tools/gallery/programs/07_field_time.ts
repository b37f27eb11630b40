// A field in time

import { Mul, Pulse, Sin } from "@sauro/sci/fields";
import { plotT } from "@sauro/sci/plot";

const burst = new Mul({ fa: new Pulse({ ca: 0, cb: 1, ta: 1, tb: 3 }), fb: new Sin({ a: 1, "b/pi": 2, c: 0 }) });
export const figure = plotT(burst, 0, 6, { title: "A tone burst" });

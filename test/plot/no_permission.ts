import { plotLine } from "@sauro/sci/plot";

console.log(plotLine([0, 1, 2], [0, 4, 1]).toSvg());

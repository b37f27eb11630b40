// Lines and points

import { besselJ0, besselJ1 } from "@sauro/sci/special";
import { plotLine, plotScatter } from "@sauro/sci/plot";

const x = Array.from({ length: 301 }, (_, i) => i / 20), whole = x.filter(Number.isInteger);
export const figure = plotLine(x, x.map((at) => besselJ0(at)), { label: "J₀" }).overlay(
  plotLine(x, x.map((at) => besselJ1(at)), { label: "J₁", dashed: true }),
  plotScatter(whole, whole.map((at) => besselJ0(at)), { label: "J₀ at integers" }),
).with({ title: "Bessel functions", yLabel: "Jₙ(x)", height: 320 });

// Bars, and groups of ratios on a log axis
import { arrange, plotBars } from "@sauro/sci/plot";

const planets = ["Mercury", "Venus", "Mars", "Jupiter", "Neptune"];
const ratios = { radius: [0.383, 0.949, 0.532, 11.2, 3.88], mass: [0.0553, 0.815, 0.107, 318, 17.1] };
export const figure = arrange([
  plotBars(planets, [167, 464, -65, -110, -200], { yLabel: "mean temperature (°C)", width: 400 }),
  plotBars(planets, ratios, { horizontal: true, xScale: "log", reference: 1, referenceLabel: "Earth", width: 480 }),
], { columns: 2 }).with({ height: 320 });

// Dates, a band and error bars
import { plotBand, plotErrorBars, plotLine } from "@sauro/sci/plot";

const days = Array.from({ length: 240 }, (_, i) => new Date(Date.UTC(2024, 8, 1 + i)));
const level = days.map((_, i) => 3 + Math.sin(i / 30) + i / 200);
const low = level.map((value, i) => value - 0.1 - i / 500);
const high = level.map((value, i) => value + 0.1 + i / 500);
const visits = ["2024-09-20", "2024-11-05", "2024-12-18", "2025-02-01", "2025-03-25"].map((day) => new Date(day));
export const figure = plotLine(days, level, { label: "forecast" }).overlay(
  plotBand(days, low, high, { label: "95% interval" }),
  plotErrorBars(visits, [3.6, 4.3, 2.9, 3, 4.4], [0.15, 0.2, 0.15, 0.3, 0.25], { label: "measured" }),
).with({ yLabel: "water level (m)", height: 320 });

import * as stats from "@sauro/sci/stats";

export default () => [
  new stats.Normal(1, 2),
  new stats.LogNormal(0, 1),
  new stats.StudentT(3),
  new stats.ChiSquared(3),
  new stats.FisherF(3, 7),
  new stats.Gamma(0.5, 2),
  new stats.Beta(2, 0.5),
  new stats.Binomial(40, 0.3),
  new stats.Poisson(12),
  new stats.Uniform(-1, 1),
  new stats.Exponential(2),
  new stats.Weibull(1.5, 2),
];

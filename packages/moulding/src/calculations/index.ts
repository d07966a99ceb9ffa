import * as cooling from "../cooling/index.ts";
import * as ejection from "../ejection/index.ts";
import { hotFigures } from "../feed/hot/estimate.ts";
import * as feed from "../feed/index.ts";
import type { Calculator } from "./calculator.ts";
import { shotMass } from "./layout.ts";

const CALCULATORS: Calculator[] = [shotMass, feed.estimate, cooling.estimate, ejection.estimate];

export const calculate: Calculator = (built) => {
  const figures = CALCULATORS.flatMap((calculator) => calculator(built));
  return [...figures, ...hotFigures(built, figures.find(({ id }) => id === "cycle-time")?.value)];
};

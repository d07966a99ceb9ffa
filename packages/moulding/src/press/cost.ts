import { type Assembly, type RateName, rateOf } from "@toolroom/assembly";
import {
  type BomLine,
  type Calculation,
  COPPER_ALLOY,
  calculationsOf,
  currencyOf,
  type Figure,
  figure,
  hasPricedBase,
  type Metal,
  RATES_ID,
  roleOf,
} from "@toolroom/model";

/** The work in one part that the toolroom makes, in millimetres. */
export interface Work {
  metal: Metal;
  /** Of the sawn block, and of what is milled off it. */
  stock: number;
  milled: number;
  holes: number;
  drilled: number;
}

const STEELS: Record<Metal["cutting"], [label: string, price: RateName, speed: number]> = {
  // The speeds are the usual cutting speeds, as shares of plain steel's.
  unalloyed: ["Plain steel", "plain_steel", 1],
  alloy: ["Tool steel", "tool_steel", 0.6],
  hardened: ["Hardened steel", "hard_steel", 0.5],
  aluminium: ["Aluminium", "light_metal", 2.2],
};
const COPPER: [label: string, price: RateName] = [COPPER_ALLOY, "copper"];

const sum = <T>(values: T[], of: (value: T) => number): number => values.reduce((all, each) => all + of(each), 0);

const estimate = calculationsOf("estimate");

/** What the mould costs to make, at the project's rates. `moulding` is the mm² that shape the products. */
export function estimateCost(assembly: Assembly, made: Work[], bom: BomLine[], moulding: number): Calculation[] {
  const rate = (name: RateName) => rateOf(assembly, name);
  const money = currencyOf(assembly.object(RATES_ID));

  const gradeOf = ({ name, cutting }: Metal) => (name === COPPER_ALLOY ? COPPER : STEELS[cutting]);
  const grades = [...Object.values(STEELS), COPPER].flatMap((grade) => {
    const [label, price] = grade;
    const kg = sum(made, ({ metal, stock }) => (gradeOf(metal) === grade ? (stock * metal.density) / 1e6 : 0));
    return kg > 0 ? { label, kg, price: rate(price) } : [];
  });
  const steel = estimate(
    "steel-cost",
    figure(
      "Steel",
      sum(grades, ({ kg, price }) => kg * price),
      money,
    ),
    "Σ sawn mass · price",
    grades.flatMap(({ label, kg, price }) => [figure(label, kg, "kg"), figure(`${label} price`, price, `${money}/kg`)]),
  );

  const ordered = bom.filter(
    (line) => line.steel === undefined && (hasPricedBase(bom) ? !line.isInBase : line.parts.length > 0),
  );
  const unpriced = ordered.filter(({ price }) => price === undefined);
  const listed = sum(ordered, ({ price = 0, quantity }) => price * quantity);
  const [pieces, kg] = [
    sum(unpriced, ({ quantity }) => quantity),
    sum(unpriced, ({ quantity, mass }) => quantity * mass),
  ];
  // A hot runner costs far more than its mass would say.
  const nozzles = sum(unpriced, (line) => (roleOf(line) === "hot-nozzle" ? line.quantity : 0));
  const hot = nozzles * rate("nozzle");
  const bought = estimate(
    "bought-cost",
    figure("Bought parts", listed + hot + pieces * rate("piece") + kg * rate("bought_kg"), money),
    `C + n · e + m · k${nozzles > 0 ? " + H" : ""}`,
    [
      figure("Catalogue prices C", listed, money),
      figure("Parts with no price n", pieces),
      figure("Each e", rate("piece"), money),
      figure("Their mass m", kg, "kg"),
      figure("By mass k", rate("bought_kg"), `${money}/kg`),
      ...(nozzles > 0 ? [figure("Hot nozzles with no price H", hot, money)] : []),
    ],
  );

  const slowed = (of: (work: Work) => number) => sum(made, (work) => of(work) / STEELS[work.metal.cutting][2]);
  const [milled, drilled] = [slowed(({ milled }) => milled) / 1000, slowed(({ drilled }) => drilled)];
  const holes = sum(made, (work) => work.holes);
  const hours = (id: string, label: string, minutes: number, formula: string, inputs: Figure[]) =>
    estimate(`${id}-hours`, figure(label, minutes / 60, "h"), formula, inputs);
  const times = [
    hours("roughing", "Roughing", milled / rate("roughing"), "V / Q", [
      figure("Milled away, as plain steel V", milled, "cm³"),
      figure("Rate Q", rate("roughing"), "cm³/min"),
    ]),
    hours("drilling", "Drilling", drilled / rate("drilling") + holes * rate("hole"), "L / f + n · t", [
      figure("Depth, as plain steel L", drilled, "mm"),
      figure("Feed f", rate("drilling"), "mm/min"),
      figure("Holes n", holes),
      figure("Each t", rate("hole"), "min"),
    ]),
    hours("finishing", "Finishing", moulding / 100 / rate("finishing"), "A / a", [
      figure("Moulding faces A", moulding / 100, "cm²"),
      figure("Rate a", rate("finishing"), "cm²/min"),
    ]),
    hours("setting", "Setting", made.length * rate("setting"), "n · t", [
      figure("Parts to make n", made.length),
      figure("Each t", rate("setting"), "min"),
    ]),
  ];
  const brief = ({ label, value, unit }: Figure) => figure(label, value, unit);
  const all = sum(times, ({ value }) => value);
  const machining = estimate("machining-cost", figure("Machining", all * rate("hour"), money), "T · r", [
    figure("Hours T", all, "h"),
    figure("Rate r", rate("hour"), `${money}/h`),
  ]);
  const costs = [steel, bought, machining];
  const total = figure(
    "Total",
    sum(costs, ({ value }) => value),
    money,
  );
  return [
    estimate("total-cost", total, "Steel + bought parts + machining", costs.map(brief)),
    ...costs,
    estimate("machining-hours", figure("Machining hours", all, "h"), "The sum of these", times.map(brief)),
    ...times,
  ];
}

// From a grade's data sheet and its family to a whole plastic.
import { InputError, unlessRefused } from "../errors.ts";
import { IdentityMemo } from "../memo.ts";
import type { Flow, Tait } from "./flow.ts";
import type { PlasticGrade } from "./grade.ts";
import { type Plastic, plasticNamed, processOf } from "./plastic.ts";
import { fittedTo, meltVolumeRate, viscosityAt, withVolumeRate } from "./viscosity.ts";

/** How far a grade may be from its family: its density as a ratio, its melt in K, and its flow rate as a factor. */
const KIN = { density: [0.85, 1.8], melt: 50, flow: 50 };
/** The most by which a fitted viscosity may miss a point, as a factor. */
const MISS = 1.25;
/** K by which the steel must be under the ejection temperature, or cooling would hardly end. */
const MARGIN = 5;

const rounded = (value: number) => Number(value.toPrecision(3));
const middleOf = ([least, most]: number[]) => (least + most) / 2;

function viscosityOf({ flowRate, viscosity: points }: PlasticGrade, family: string, flow: Flow): Flow["viscosity"] {
  const frozen = [flowRate?.temperature, ...(points ?? []).map(([celsius]) => celsius)].find(
    (celsius) => celsius !== undefined && celsius <= flow.noFlow,
  );
  if (frozen) throw new InputError(`${family} does not flow at ${frozen} °C. Check that temperature, and the family.`);
  let law = flow.viscosity;
  if (flowRate) {
    const { rate, unit, temperature, load } = flowRate;
    const each = unit === "g" ? flow.density : 1;
    const usual = each * meltVolumeRate(law, temperature, load);
    if (Math.abs(Math.log(rate / usual)) > Math.log(KIN.flow))
      throw new InputError(
        `A melt flow rate of ${rate} is unlike ${family}, which gives about ${rounded(usual)} at ${temperature} °C and ${load} kg. Check the test's temperature and load.`,
      );
    law = withVolumeRate(law, rate / each, temperature, load);
  }
  if (!points) return law;
  const worstOf = (tried: Flow["viscosity"]) =>
    points
      .map(([celsius, rate, given]) => {
        const found = viscosityAt(tried, celsius, rate);
        return {
          where: `${given} Pa·s at ${celsius} °C and ${rate} 1/s`,
          found,
          by: Math.max(found / given, given / found),
        };
      })
      .reduce((worst, each) => (each.by <= worst.by ? worst : each));
  const usual = worstOf(flow.viscosity);
  if (!(usual.by < KIN.flow))
    throw new InputError(
      `The viscosity of ${usual.where} is unlike ${family}, which has about ${rounded(usual.found)}.`,
    );
  const fitted = fittedTo(law, points);
  const { where, found, by } = worstOf(fitted);
  if (by < MISS) return fitted;
  throw new InputError(
    `The viscosity of ${where} does not fit the other points, which give about ${rounded(found)}. A melt thins as it gets hotter or flows faster.`,
  );
}

function scaled({ melt, solid, crystals, ...rest }: Tait, by: number): Tait {
  const domain = (own: Tait["melt"]) => ({ ...own, b1: by * own.b1, b2: by * own.b2 });
  return {
    ...rest,
    melt: domain(melt),
    solid: domain(solid),
    crystals: crystals && { ...crystals, b7: by * crystals.b7 },
  };
}

function processFrom(grade: PlasticGrade, family: Plastic, heavier: number) {
  const usual = processOf(family);
  const melt = grade.melt ? middleOf(grade.melt) : usual.melt;
  const [mould, eject] = [grade.mould ? middleOf(grade.mould) : usual.mould, grade.eject ?? usual.eject];
  const noFlow = family.flow?.noFlow ?? usual.solid;
  if (Math.abs(melt - usual.melt) > KIN.melt || (grade.melt?.[0] ?? melt) <= noFlow)
    throw new InputError(
      `A melt of ${grade.melt?.join(" to ")} °C is unlike ${family.name}, which is moulded at about ${usual.melt} °C and freezes at ${noFlow} °C.`,
    );
  const soft = Math.min(noFlow, usual.solid);
  if (eject >= soft)
    throw new InputError(`It cannot be ejected at ${eject} °C: ${family.name} is soft down to ${soft} °C.`);
  if (mould > eject - MARGIN)
    throw new InputError(
      `In a mould at ${mould} °C it would hardly cool to ${eject} °C for ejection. Give an ejection temperature at least ${MARGIN} K over the mould's.`,
    );
  return {
    ...{ ...usual, melt, mould, eject },
    // A filler leaves the heat that a volume holds about as it was.
    heat: usual.heat / heavier,
    modulus: grade.modulus ?? usual.modulus,
    yield: grade.yield ?? usual.yield,
    expansion: grade.expansion === undefined ? usual.expansion : grade.expansion / 1e6,
  };
}

function sourceOf(grade: PlasticGrade, family: string): string {
  const lacking = Object.entries({
    density: grade.density,
    viscosity: grade.flowRate ?? grade.viscosity,
    modulus: grade.modulus,
    "yield stress": grade.yield,
    expansion: grade.expansion,
    "melt temperature": grade.melt,
    "mould temperature": grade.mould,
    "ejection temperature": grade.eject,
  }).flatMap(([name, given]) => (given ? [] : name));
  const thinning = grade.flowRate && !grade.viscosity ? ["thinning with shear"] : [];
  const all = [...lacking, ...thinning, "pvT", "thermal figures", "and the limits on walls, draft and stripping"];
  return `From its data sheet, with these of generic ${family}: ${all.join(", ")}.`;
}

/** Throws an InputError, which names the figure, for a sheet that cannot be right. */
export function plasticFrom(grade: PlasticGrade, plastics: Plastic[]): Plastic {
  if (plastics.some(({ name }) => name.toLowerCase() === grade.name.toLowerCase()))
    throw new InputError(`${grade.name} is a built-in plastic. Give the grade its maker's name for it.`);
  const family = plasticNamed(plastics, grade.family);
  const { name, density = family.density, shrinkageAlong: along, shrinkageAcross: across = along } = grade;
  if (family.directional && grade.shrinkageAcross === undefined)
    throw new InputError(`${family.name} has fibres, so give the shrinkage across the flow as well as along it.`);
  const heavier = density / family.density;
  if (heavier < KIN.density[0] || heavier > KIN.density[1])
    throw new InputError(`A density of ${density} g/cm³ is unlike ${family.name}, which has about ${family.density}.`);
  const process = processFrom(grade, family, heavier);
  const flow = family.flow && {
    ...family.flow,
    density: family.flow.density * heavier,
    heat: family.flow.heat / heavier,
  };
  const usual = Number(((along + across) / 2).toFixed(4));
  const [least, , most] = family.shrinkage.map((percent) => rounded((usual * percent) / family.shrinkage[1]));
  return {
    ...{ ...family, name, density, process },
    source: sourceOf(grade, family.name),
    shrinkage: [Math.min(least, along, across), usual, Math.max(most, along, across)],
    directional: along === across ? undefined : { along, across },
    flow: flow && { ...flow, viscosity: viscosityOf(grade, family.name, flow), melt: grade.melt ?? flow.melt },
    tait: family.tait && scaled(family.tait, 1 / heavier),
  };
}

export const plasticChosen = (chosen: string | PlasticGrade, plastics: Plastic[]): Plastic =>
  typeof chosen === "string" ? plasticNamed(plastics, chosen) : plasticFrom(chosen, plastics);

const graded = new IdentityMemo<Plastic | undefined>();

/** A product whose plastic the catalogue lacks is taken as the first, and its build says so. */
export function plasticOf(
  { plastic, grade }: { plastic: string; grade?: PlasticGrade },
  { plastics }: { plastics: Plastic[] },
): Plastic {
  const own =
    grade?.name === plastic
      ? graded.get(grade, [plastics], () => unlessRefused(() => plasticFrom(grade, plastics)))
      : undefined;
  return own ?? plastics.find(({ name }) => name === plastic) ?? plastics[0];
}

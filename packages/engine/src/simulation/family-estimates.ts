import { type Calculation, groupBy, type Measures, type Motion, memberLetter } from "@toolroom/model";
import type { Mould } from "../mould.ts";
import type { Steel } from "../steel/cut-steel.ts";
import { type Estimates, estimate } from "./estimates.ts";

/** One product's share of a mould, and how that runs. */
export interface Running {
  mould: Mould;
  feed: Parameters<typeof estimate>[1];
  cooling: Parameters<typeof estimate>[2];
}

/** The systems that each product has its own figures for. */
const OF_A_PRODUCT: Calculation["system"][] = ["feed", "cooling", "ejection"];

/** As many impressions of one product that would make the same shot. */
function lumped(members: Running[], slowest: Mould, steel: Steel): Mould {
  const formed = members.flatMap(({ mould }) => mould.formed ?? []);
  const cores = formed.flatMap(({ inserts }) => inserts.cores);
  const mean = (key: keyof Measures) =>
    formed.reduce(
      (sum, { product, inserts }) => sum + inserts.cores.length * (product.impression.measures?.[key] ?? 0),
      0,
    ) / cores.length;
  const { product, inserts } = slowest.formed ?? {};
  if (!slowest.formed || !inserts || !product?.impression.measures) return { ...slowest, steel };
  const measures = {
    ...product.impression.measures,
    volume: mean("volume"),
    area: mean("area"),
    projected: mean("projected"),
  };
  return {
    ...{ ...slowest, steel },
    formed: {
      ...slowest.formed,
      product: { ...product, impression: { ...product.impression, measures } },
      inserts: { ...inserts, cores },
    },
  };
}

/** A figure in which the products differ is given for each. The greatest comes first, and keeps the plain id. */
function gathered(all: { member: string; calculation: Calculation }[]): Calculation[] {
  return [...groupBy(all, ({ calculation }) => calculation.id).values()].flatMap((same) => {
    const [{ calculation: first }] = same;
    if (same.length > 1 && same.every(({ calculation }) => calculation.value === first.value)) return first;
    return same
      .toSorted((a, b) => b.calculation.value - a.calculation.value)
      .map(({ member, calculation }, i) => ({
        ...calculation,
        id: i === 0 ? calculation.id : `${calculation.id}-${memberLetter(member).toLowerCase()}`,
        label: `${calculation.label} (${memberLetter(member)})`,
      }));
  });
}

const cycleOf = ({ calculations }: Estimates) => calculations.find(({ id }) => id === "cycle-time")?.value ?? 0;

/** For each product. The shot, the press and the cost are the whole mould's in all. */
export function estimateFamily(members: Running[], steel: Steel, motion: Motion | undefined): Estimates[] {
  if (members.length === 1) return members.map(({ mould, feed, cooling }) => estimate(mould, feed, cooling, motion));
  const own = members.map(({ mould, feed, cooling }) => estimate(mould, feed, cooling, undefined));
  const slowest = members[own.map(cycleOf).indexOf(Math.max(...own.map(cycleOf)))];
  const whole = estimate(lumped(members, slowest.mould, steel), slowest.feed, slowest.cooling, motion);
  const isOwn = ({ system }: Calculation) => OF_A_PRODUCT.includes(system);
  const ofProducts = own.flatMap(({ calculations }, i) =>
    calculations.filter(isOwn).map((calculation) => ({ member: members[i].mould.assembly.member, calculation })),
  );
  const calculations = [...gathered(ofProducts), ...whole.calculations.filter((each) => !isOwn(each))];
  return own.map(({ ofGates }) => ({ ...whole, calculations, ofGates }));
}

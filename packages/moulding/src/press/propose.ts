import { type Assembly, limitOf } from "@toolroom/assembly";
import { formsSolid, withKernel } from "@toolroom/geometry";
import {
  ID,
  type ListedPress,
  type NewObject,
  PRESS_FIGURES,
  PRESS_ID,
  type Press,
  plasticOf,
  productOf,
  SETTINGS,
} from "@toolroom/model";
import { shotOf } from "../feed/shot.ts";
import { planMotion } from "../motion/index.ts";
import { impressionsIn } from "../queries.ts";
import { misfits, pressesOf } from "./fit.ts";
import { needsOf } from "./needs.ts";
import { demandsOf, overRatings } from "./ratings.ts";

/** The shot is estimated before the channels are cut, and a build finds it a little smaller. */
const MARGIN = 1.15;

/** Its usual barrel, or the largest of its smaller ones in which the melt does not wait too long. */
function barrelFor(assembly: Assembly, { shot: usual, barrels = [] }: ListedPress, shot: number): number {
  const share = (barrel: number) => (100 * shot) / barrel;
  const offered = [usual, ...barrels.filter((each) => share(each) <= limitOf(assembly, "shot_most"))];
  const suited = offered.filter((each) => share(each) >= MARGIN * limitOf(assembly, "shot_least"));
  return suited.length > 0 ? Math.max(...suited) : Math.min(...offered);
}

/** The smallest that fits; failing that, the smallest of those that fail in the fewest ways. */
function choosePress(assembly: Assembly, least: number): Press | undefined {
  const [product, measures] = [productOf(assembly.design), assembly.impression?.measures];
  if (!product || !measures) return undefined;
  const melt = assembly.instances.filter(({ item }) => item.fills === "melt");
  const channels = withKernel((kernel) =>
    melt.map((instance) => ({ instance, volume: formsSolid(kernel, instance.shape.real).volume() })),
  );
  const all = impressionsIn(assembly).flatMap(({ impression }) => impression.measures ?? []);
  const total = (key: "volume" | "projected") => all.reduce((sum, each) => sum + each[key], 0);
  const shot = shotOf({ ...measures, volume: total("volume"), projected: total("projected") }, 1, channels);
  const held = needsOf(assembly, plasticOf(product, assembly.catalog), shot, planMotion(assembly).motion);
  const needs = { ...held, clamp: Math.max(held.clamp, least) };
  const demands = demandsOf(assembly, needs);
  const faults = (press: Press) => misfits(assembly, needs, press).length + overRatings(demands, press).length / 4;
  const [press] = pressesOf(assembly).sort((a, b) => faults(a) - faults(b));
  return press && { ...press, shot: barrelFor(assembly, press, needs.shot) };
}

/** Adds the press to a whole mould, which `assembly` is, and makes the locating ring follow it. An earlier try has needed `clamp` t. */
export function withPress(objects: NewObject[], assembly: Assembly, clamp: number): NewObject[] {
  const press = choosePress(assembly, clamp);
  if (!press) return objects;
  const params = Object.fromEntries(PRESS_FIGURES.map((key) => [key, String(press[key])]));
  const isOwn = assembly.object(PRESS_ID)?.params.ring !== undefined;
  const bore = (isOwn && assembly.value(PRESS_ID, "ring")) || press.ring;
  return objects.map((object) => {
    if (object.id === PRESS_ID) return { ...object, ...SETTINGS.press, choices: { model: press.name }, params };
    if (object.id !== ID.locatingRing || object.type !== "part") return object;
    // A project's older copy of the ring takes no diameter, only a size.
    const size = assembly.item(object.item)?.sizes.findLast(({ values }) => values.d <= bore)?.name ?? object.size;
    return { ...object, size, params: { ...object.params, d: `max(70, [${PRESS_ID}]::ring)` } };
  });
}

import { add, distance, dot, lerp, normalize, scale, surfaceArea, type Vec3 } from "@toolroom/model";
import type { Skins } from "../mesh/skins.ts";
import { probing } from "../mesh/surface.ts";
import { coarseSkins, quickFill, type Study } from "../study.ts";
import { surveyOf } from "./survey.ts";

/** How a product fills from some gates, by a coarse fill. */
export interface GateTrial {
  /** The share of the volume, and whether that is all of it, in the time asked for. */
  filled: number;
  isSound: boolean;
  /** MPa at the gates, when that is highest. */
  pressure: number;
  /** In MPa, more or less: the pressure, raised for all else that is wrong. */
  cost: number;
  /** How many times weld lines have raised that. */
  welding: number;
  weldLines: Vec3[][];
  airTraps: Vec3[];
  /** s. NaN where the melt does not reach. Throws an InputError off the product. */
  arrivalAt(place: Vec3): number;
}

/** What a weld line as long as the product adds to the cost: anywhere, on a show face, and across a weak section. */
const WELD = { hidden: 0.05, shown: 0.2, weak: 0.6 };
/** A section is weak under this share of the mean wall, or with this much taper: about three times as wide as it is thick. */
const WEAK = { wall: 0.6, taper: 0.25, most: 8 };
/** A short shot costs this many times a full one, and this much more if it is wholly empty. */
const SHORT = { least: 3, empty: 30 };
/** MPa that a usual feed takes, wherever the gate is. Beside it, a few more in an easy product count for little. */
const FEED = 25;
/** mm outside a face from which it is looked at. */
const OUTSIDE = 0.02;

/** Either face of the wall may be the one that the fixed half forms. */
function weldWeight({ tree, mesh, facets, halves, tapers, wall }: Skins, place: Vec3, pull: Vec3): number {
  const point = tree.nearest(place, Infinity);
  if (!point) return 0;
  const [out, node] = [normalize(facets[tree.met]), mesh.indices[3 * tree.met]];
  const through = tree.exit(add(point, scale(out, -OUTSIDE)), scale(out, -1));
  const isSeen = (side: number, depth: number) =>
    side * dot(out, pull) > -0.01 && tree.exit(add(point, scale(out, side * (depth + 2 * OUTSIDE))), pull) === Infinity;
  const isShown = isSeen(1, 0) || (through < Infinity && isSeen(-1, through));
  // A wall's strength in bending goes as the square of its thickness, and a hinge that is welded breaks.
  const thinness = (WEAK.wall * wall) / Math.min(through, 2 * halves[node]);
  const weakness = thinness > 1 ? Math.min(WEAK.most, thinness ** 2) : Number(tapers[node] > WEAK.taper);
  return (isShown ? WELD.shown : WELD.hidden) + weakness * WELD.weak;
}

/** What these weld lines add to a cost, as a share of it. */
export function weldCost(skins: Skins, lines: Vec3[][], pull: Vec3): number {
  const costs = lines.flatMap((line) =>
    line.slice(1).map((to, i) => distance(line[i], to) * weldWeight(skins, lerp(line[i], to, 0.5), pull)),
  );
  return costs.reduce((sum, each) => sum + each, 0) / Math.sqrt(surfaceArea(skins.mesh) / 2);
}

/** Throws an InputError where the fill cannot be worked out. */
export function tryGates(study: Omit<Study, "triangles">): GateTrial {
  const { report, filling } = quickFill(study);
  const { filled, peak, fillTime } = report;
  const { arrivals, pressures, held } = filling;
  const skins = coarseSkins(study.product);
  const survey = surveyOf(skins);
  // In a balanced flow the pressure falls away to every edge. What fills early stands at nearly the gate's, and is overpacked.
  const standing = skins.volumes.reduce((sum, volume, node) => sum + volume * pressures[node], 0) / held;
  const welding = 1 + weldCost(skins, report.weldLines, study.pull);
  const faults = [
    welding,
    survey.starvingOf(study.gates.map((gate) => survey.siteAt(gate))),
    Math.max(1, (fillTime * study.flow) / held),
    filled < 1 ? SHORT.least + SHORT.empty * (1 - filled) : 1,
  ];
  return {
    filled,
    isSound: filled === 1 && !filling.isSlowed,
    pressure: peak.pressure,
    cost: faults.reduce((cost, by) => cost * by, FEED + peak.pressure / 2 + standing),
    welding,
    weldLines: report.weldLines,
    airTraps: report.airTraps,
    arrivalAt: (place) => probing(skins, place)((node) => arrivals[node]),
  };
}

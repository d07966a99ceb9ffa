import { Assembly, type Impression } from "@toolroom/assembly";
import { type VerticalRays, verticalRays } from "@toolroom/geometry";
import {
  type Box,
  type Frame,
  IDENTITY,
  localPoint,
  type NewObject,
  objectSchema,
  placePoint,
  unlessRefused,
} from "@toolroom/model";
import { refusing } from "../impression.ts";
import type { Matcher } from "../proposal/matching.ts";
import { sideCorePlace } from "../proposal/numbered.ts";
import type { BaseRequirements } from "../proposal/step.ts";
import type { Parting } from "../split/split-product.ts";
import { lifterSweep } from "./check.ts";
import { ejectorStroke } from "./drives/drive.ts";
import { DRIVE_NAMES, DRIVES } from "./drives/index.ts";
import { actionOf, recipeOf } from "./of-part.ts";
import { NOTHING_FREED, planActions } from "./plan-actions.ts";
import { clearOfDrives } from "./turning/ejectors.ts";
import type { Freeing, PlannedAction, Planning } from "./ways/way.ts";

/** mm of steel between a pin or the sprue and a side action. */
const WEB = 1;

/** A side core alone, from its catalogue item. */
export function fitting({ catalog, design }: Assembly, product: Box, block: Box): Planning["fit"] {
  return (position) => {
    const sideCore = DRIVES[position.drive].trial(position, product, block);
    const object = objectSchema.parse({ ...sideCore, parent: undefined, mates: {} });
    const alone = new Assembly({ ...design, objects: [{ ...object, id: sideCore.id, edited: [] }] }, catalog);
    return alone.instances.length > 0 ? actionOf(recipeOf(alone, alone.instances[0], IDENTITY)) : undefined;
  };
}

/** `assembly` has the inserts, which fill `block`. */
export function planSideActions(
  assembly: Assembly,
  product: Box,
  block: Box | undefined,
  parting: Parting | undefined,
): Freeing {
  if (!block || !parting) return NOTHING_FREED;
  return unlessRefused(() => planActions(assembly, parting, block, fitting(assembly, product, block))) ?? NOTHING_FREED;
}

export function proposeSideActions(
  { planned, objects }: Freeing,
  matcher: Matcher,
): { objects: NewObject[]; requirements: BaseRequirements } {
  const positions = planned
    .map(({ position }) => position)
    .sort((a, b) => a.bearing - b.bearing || a.across - b.across);
  const driven = DRIVE_NAMES.map((kind) => {
    const own = positions.filter(({ drive }) => drive === kind);
    return { kind, own, needs: own.length > 0 ? DRIVES[kind].requires(own) : {} };
  });
  const strokes = driven.flatMap(({ needs }) => needs.stroke ?? []);
  return {
    objects: [
      ...driven.flatMap(({ kind, own }) =>
        matcher.identify(kind, own, sideCorePlace).flatMap(({ id, name, ...at }) => DRIVES[kind].propose(id, name, at)),
      ),
      ...objects,
    ],
    // Figures, not references: deleting an action must not take the base with it.
    requirements: {
      stroke: ejectorStroke("[product]::height", strokes),
      aPlate: Math.max(0, ...driven.map(({ needs }) => needs.aPlate ?? 0)),
      below: Math.max(0, ...driven.map(({ needs }) => needs.below ?? 0)),
      bPlate: driven.flatMap(({ needs }) => needs.bPlate ?? []),
    },
  };
}

/** The impression less the places where a sprue from above, or a pin from below, would pass through a side action. */
export function clearOfActions(impression: Impression, planned: PlannedAction[], assembly?: Assembly): Impression {
  const free = assembly ? clearOfDrives(impression, assembly) : impression;
  const sideCores = planned.map(({ sideCore }) => verticalRays(sideCore));
  const core = assembly?.instances.find(({ half }) => half === "core");
  const lifters = (assembly?.instances ?? []).flatMap((part) =>
    assembly && part.role === "lifter"
      ? { frame: part.frame, box: part.item.action ? lifterSweep(assembly, part) : part.shape.box }
      : [],
  );
  const isNear = ({ frame, box }: { frame: Frame; box: Box }, x: number, y: number, reach: number) => {
    const at = localPoint(frame, placePoint(core?.frame ?? IDENTITY, [x, y, 0]));
    return Math.hypot(...[0, 1].map((k) => Math.max(0, box.min[k] - at[k], at[k] - box.max[k]))) < reach;
  };
  const ring = Array.from({ length: 16 }, (_, k) => (k * Math.PI) / 8);
  return refusing(free, (x, y, radius, { side, low, high }) => {
    const reach = radius + WEB;
    const isInWay = ([from, to]: number[]) => (side === "core" ? from < high : to > low);
    const meets = (rays: VerticalRays) =>
      rays(x, y).some(isInWay) ||
      ring.some((angle) => rays(x + reach * Math.cos(angle), y + reach * Math.sin(angle)).some(isInWay));
    // An ejector pin's head is about twice its diameter.
    return sideCores.some(meets) || (side === "core" && lifters.some((lifter) => isNear(lifter, x, y, reach + radius)));
  });
}

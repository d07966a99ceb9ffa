import type { Assembly } from "@toolroom/assembly";
import { meshBox, placeMesh, verticalRays, withKernel } from "@toolroom/geometry";
import { type Box, compose, type Frame, invert, type Mesh } from "@toolroom/model";
import { raysOf } from "../rays.ts";
import { type Parting, plainHalves } from "../split/split-product.ts";
import { deepUndercuts } from "../split/undercuts.ts";
import { bearingFrame } from "./action.ts";
import { chosenActions } from "./chosen.ts";
import { groupUndercuts } from "./groups.ts";
import type { Site } from "./position.ts";
import { trialCuts } from "./trial.ts";
import { WAYS } from "./ways/index.ts";
import type { Freeing, PlannedAction, Planning } from "./ways/way.ts";

export type { PlannedAction };

export const NOTHING_FREED: Freeing = { left: [], planned: [], objects: [] };

/** From an action's axes to those of rays along its X. */
const SIDEWAYS: Frame = { origin: [0, 0, 0], x: [0, 0, 1], y: [1, 0, 0], z: [0, 1, 0] };

function siteOf(impression: Mesh, cavity: Mesh, block: Box): Site {
  return {
    impression,
    block,
    box: meshBox(impression),
    plastic: raysOf(impression),
    cavity: verticalRays(cavity),
    along: (bearing, { min, max }) =>
      verticalRays(placeMesh(impression, compose(SIDEWAYS, invert(bearingFrame(bearing)))), {
        min: [min[1], min[2], 0],
        max: [max[1], max[2], 0],
      }),
  };
}

/** Offers the undercuts to each way in turn. Each side core has been cut and followed through the opening of the mould. */
export function planActions(assembly: Assembly, parting: Parting, block: Box, fit: Planning["fit"]): Freeing {
  const { impression, undercuts } = parting;
  const left = groupUndercuts(deepUndercuts(undercuts, impression));
  if (left.length === 0 && chosenActions(assembly).length === 0) return NOTHING_FREED;
  const halves = plainHalves(parting, block);
  const site = siteOf(impression, halves.cavity, block);
  return withKernel((kernel) => {
    const planning = { site, halves, assembly, fit, cut: trialCuts(kernel, impression, halves, block) };
    return WAYS.reduce((freeing, way) => way(planning, freeing), { ...NOTHING_FREED, left });
  });
}

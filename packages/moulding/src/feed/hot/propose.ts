import { planPart } from "@toolroom/assembly";
import { ID, type NewObject } from "@toolroom/model";
import { stocked } from "../../proposal/base.ts";
import { after } from "../../proposal/draft.ts";
import { mate, parameter } from "../../proposal/objects.ts";
import type { Step } from "../../proposal/step.ts";
import { clampScrews, dowels, plateWater } from "./fixings.ts";
import { hotSprue } from "./hot-sprue.ts";
import { HOT } from "./ids.ts";
import { channelParts, type HotHalf, manifoldHalf } from "./manifold.ts";
import { nozzlesFor } from "./nozzles.ts";
import { wiring } from "./wiring.ts";

/** % a kelvin, of tool steel. Generic. */
const EXPANSION = 0.0012;
/** mm off the mould's axis within which a lone nozzle is on it. */
const ON_AXIS = 0.01;
/** mm: the depth that the manifold plate's cutters must reach. */
const POCKET_DEPTH = 110;

/** The base, with its plates as thick as the hot half needs, and its top clamp on the manifold plate if there is one. */
function madeRoom(object: NewObject, { stack }: HotHalf, plates: number[]): NewObject {
  if (object.id === ID.topClamp && object.type === "part" && stack.manifold)
    return { ...object, mates: { ...object.mates, face: mate("bottom", HOT.plate, "top") } };
  if (object.id !== ID.plateStack || object.type !== "feature") return object;
  const params = { ...object.params };
  for (const [key, need] of Object.entries(stack))
    params[key] = params[key] ? `max(${params[key]}, ${stocked(need, plates)})` : stocked(need, plates);
  return { ...object, params, choices: { ...object.choices, ...(stack.manifold && { manifold: HOT.plate }) } };
}

/** A nozzle for every hot gate and short sprue, and what feeds and holds them: a manifold, unless one stands alone under the press's. */
export const addHotRunner: Step = ({ objects }, { gate, assemble, family, lessons }) => {
  if (!gate.kind.runner.isHot) return {};
  const cold = assemble(objects);
  const nozzles = nozzlesFor(cold, lessons.opening > 1);
  const fed = nozzles.flatMap((nozzle) => nozzle.fed);
  if (fed.length === 0) return {};
  const isAlone = fed.length === 1 && Math.hypot(fed[0].frame.origin[0], fed[0].frame.origin[1]) < ON_AXIS;
  const half = isAlone
    ? hotSprue(nozzles[0])
    : manifoldHalf(nozzles, (nozzle) => cold.value(nozzle.fed[0].object.id, "d") ?? 0);
  // The manifold plate is the base's, so that a base that is saved from this mould is whole, and may bring one.
  const all = objects.flatMap((object) =>
    object.id === HOT.plate && !isAlone ? [] : madeRoom(object, half, family.plates),
  );
  const add = (more: NewObject[]) =>
    all.push(
      ...after(all, more).map((each): NewObject => (each.id === HOT.plate ? { ...each, proposedBy: "base" } : each)),
    );
  add([
    { id: HOT.group, type: "group", name: "Hot runner", parent: ID.fixedHalf },
    parameter("hot_swell", `${EXPANSION} * max(0, [process]::melt - [process]::mould)`),
    ...half.objects,
    ...(isAlone || objects.some(({ id }) => id === HOT.plate) ? [] : planPart(HOT.plate, undefined, POCKET_DEPTH)),
  ]);
  if (!isAlone) {
    const routed = assemble(all);
    add([...channelParts(routed.value(HOT.layout, "sets") ?? 0), ...clampScrews(routed)]);
  }
  add(dowels(assemble(all)));
  return { objects: all };
};

/** The connector goes by the eye bolt, where no water can drip on it. The plate's water keeps clear of the leads. */
export const addHotWiring: Step = ({ objects }, { assemble }) => {
  const has = (id: string) => objects.some((object) => object.id === id);
  if (!has(HOT.group)) return {};
  const bolt = objects.find(({ id }) => id === "eye-bolt");
  const end = bolt?.type === "part" && bolt.mates?.seat?.targetMarker === "front" ? -1 : 1;
  const wired = [...objects, ...after(objects, wiring(has(HOT.manifold), end))];
  return { objects: has(HOT.manifold) ? [...wired, ...after(wired, plateWater(assemble(wired)))] : wired };
};

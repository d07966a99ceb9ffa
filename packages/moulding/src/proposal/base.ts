import type { Assembly, Instance } from "@toolroom/assembly";
import { type BaseChoice, baseObjects } from "@toolroom/catalog";
import {
  boxCentre,
  boxSize,
  type Finding,
  ID,
  localPoint,
  type NewObject,
  placeBox,
  subtract,
  translation,
} from "@toolroom/model";
import { SECOND_STAGE, stripperThickness } from "../ejection/propose/stripper.ts";
import { riserHeight } from "../ejection/propose/supports.ts";
import { planGap, planMargin, realBox, roomBox } from "../plan-box.ts";
import { insertsOf } from "../queries.ts";
import { byInsert } from "../shared-inserts.ts";
import { crowdedMechanisms, screwsClearBase } from "../side-actions/check.ts";
import { parameter } from "./objects.ts";
import type { BaseRequirements } from "./step.ts";

/** What each value of the plate stack must be for the product. `has` tells which plates the base has. */
function needs(
  has: (id: string) => boolean,
  { aPlate, below, bPlate = [], behind = 20, underCore = 0 }: BaseRequirements,
  stock: number[],
): Record<string, string> {
  // Without a support plate, B spans the gap between the risers under full injection pressure.
  const usual = has(ID.supportPlate) ? behind : `max(${behind}, [base]::width / 7)`;
  const backing = underCore > 0 ? `max(${usual}, ${underCore})` : usual;
  const b = `[core-insert]::height${has(ID.stripperPlate) ? " - stripper" : ""} + ${backing}`;
  return {
    a: aPlate > 0 ? `max([cavity-insert]::height + ${behind}, ${aPlate})` : `[cavity-insert]::height + ${behind}`,
    b: bPlate.length > 0 ? `max(${[b, ...bPlate].join(", ")})` : b,
    stripper: stripperThickness(below),
    riser: riserHeight(has(ID.supportPlate), stock.at(-1)),
  };
}

/** The next of the thicknesses in stock. */
export const stocked = (need: string, plates: number[]): string =>
  plates.length === 0 ? `ceil(${need}, 10)` : `at_least(${need}, ${plates.join(", ")})`;

/** A catalogue base whose plates follow the inserts and the ejector stroke, in thicknesses that the supplier stocks. */
export function baseAroundInserts(choice: BaseChoice, requirements: BaseRequirements): NewObject[] {
  const objects = baseObjects(choice);
  const { plates } = choice.family;
  const fitted = ({ params = {} }: NewObject) =>
    Object.entries(needs((id) => objects.some((object) => object.id === id), requirements, plates)).flatMap(
      ([key, need]) => (Object.hasOwn(params, key) ? [[key, `max(${params[key]}, ${stocked(need, plates)})`]] : []),
    );
  const isLatch = ({ params = {} }: NewObject) => "first" in params;
  const changesTo = (object: NewObject) =>
    object.id === ID.plateStack
      ? fitted(object)
      : isLatch(object)
        ? [["first", `[${ID.ejectorStroke}]::value - ${SECOND_STAGE}`]]
        : undefined;
  const stroke = objects.some(isLatch) ? `${requirements.stroke} + ${SECOND_STAGE}` : requirements.stroke;
  return [
    ...objects.map((object) => {
      const changes = changesTo(object);
      return changes ? { ...object, params: { ...object.params, ...Object.fromEntries(changes) } } : object;
    }),
    { ...parameter("ejector_stroke", stroke), proposedBy: "mould" },
  ];
}

/** Steel between an insert's pocket and any of the base's own pins and screws, in millimetres. */
const WEB = 4;

/** Whether the inserts clear the base's pins and screws, leave a frame around them, and lie over the ejector plates, with room for the side actions. */
export const holdsInserts = (assembly: Assembly): boolean => assembly.members().map(byInsert).every(holdsOwn);

function holdsOwn(assembly: Assembly): boolean {
  const { instances, impression } = assembly;
  const [plate, retainer] = [ID.bPlate, ID.ejectorRetainer].map((id) => instances.find((i) => i.id === id));
  const inserts = insertsOf(assembly, "core");
  if (inserts.length === 0 || !plate || !retainer || !impression) return false;
  const others = instances
    .filter(({ object, item }) => object.proposedBy === "base" && item.rank > 0)
    .map((other) => ({ box: roomBox(other), isInPlates: roomBox(other).max[2] > realBox(plate).min[2] }));
  const frame = Math.min(80, Math.max(35, boxSize(inserts[0].shape.box)[0] / 4));
  const holds = (insert: Instance) =>
    planMargin(realBox(plate), realBox(insert)) >= frame &&
    others.every(({ box, isInPlates }) => {
      // Seen from the insert, which may be turned. What stays in the ejector box has only the ejectors to keep clear of.
      const centre = boxCentre(box);
      const seen = placeBox(translation(subtract(localPoint(insert.frame, centre), centre)), box);
      return isInPlates
        ? planGap(insert.shape.box, seen) >= WEB
        : !insert.half || planGap(impression.box, seen) >= 3 * WEB;
    });
  // No larger base takes the inserts' own screws, or another mechanism, out of the way.
  const isOfBase = ({ parts }: Finding) =>
    parts.length === 1 || parts.some((id) => assembly.instance(id)?.object.proposedBy === "base");
  return (
    [...inserts, ...instances.filter(({ id }) => id === "moving-runner-insert")].every(holds) &&
    inserts.every((insert) => planMargin(realBox(retainer), placeBox(insert.frame, impression.box)) >= 10) &&
    !crowdedMechanisms(assembly, WEB, WEB / 2).some(isOfBase) &&
    screwsClearBase(assembly, 0)
  );
}

import {
  type CatalogItem,
  COPPER_ALLOY,
  compose,
  cross,
  dot,
  type Frame,
  type InstanceId,
  instanceId,
  LAYOUT_ID,
  localId,
  type Part,
  type Particulars,
  type Role,
  roleOf,
  scale,
} from "@toolroom/model";
import type { Evaluation } from "./evaluation.ts";
import { copiesOf } from "./features/copies.ts";
import { configurationOf } from "./items/configuration.ts";
import { madeOf } from "./items/made.ts";
import { placementOf } from "./placement.ts";
import { mirrorShape, type Shape, shapeOf } from "./shape.ts";

/** One part in its place in the closed mould. */
export interface Instance {
  id: InstanceId;
  object: Part;
  name: string;
  item: CatalogItem;
  role: Role;
  /** The half of the split that it is, if it is a main insert. Items store this as `forms`. */
  half: CatalogItem["forms"];
  frame: Frame;
  shape: Shape;
  /** It pockets parts of lower rank. */
  rank: number;
  /** The order code. */
  code: string;
  material: string;
  particulars: Particulars;
  /** Its item's. Its own are on its object. */
  attributes: Record<string, string>;
}

export function instancesOf(part: Part, evaluation: Evaluation, made = madeOf(part, evaluation)): Instance[] {
  const { item } = configurationOf(part, evaluation);
  const shape = shapeOf(part, evaluation, made);
  const seed: Instance = {
    id: instanceId(part.id),
    object: part,
    name: part.name,
    item,
    role: roleOf(item),
    half: item.forms,
    frame: placementOf(part, evaluation).frame,
    shape,
    rank: part.rank ?? item.rank,
    code: made.code,
    material: part.material ?? made.material,
    // The item's hardness and price are those of its steel.
    particulars: part.material === COPPER_ALLOY ? { tolerances: made.particulars.tolerances } : made.particulars,
    attributes: made.attributes,
  };
  if (part.pattern === undefined) return [seed];
  const isCavity = localId(part.pattern) === LAYOUT_ID;
  return copiesOf(part, evaluation).map((copy, i, copies) => {
    if (!copy.id) return seed;
    const frame = compose(copy.frame, seed.frame);
    const instance = {
      ...seed,
      id: instanceId(part.id, copy.id),
      name: isCavity && copies.length === 1 ? part.name : `${part.name}${isCavity ? ", cavity" : ""} ${i + 1}`,
      frame,
    };
    // A mirror image is the part's other hand, in a right-handed frame.
    const isImage = dot(cross(frame.x, frame.y), frame.z) < 0;
    return isImage ? { ...instance, frame: { ...frame, x: scale(frame.x, -1) }, shape: mirrorShape(shape) } : instance;
  });
}

import { type DesignObject, differing, MOULD_ID } from "@toolroom/model";
import type { Node } from "./graph.ts";

/** The node that stands for the impression, and for which part is the core. */
export const SURROUNDINGS = "#surroundings";
/** The node that gathers an object's instances and findings. Nothing reads it. */
export const RESOLVED = "#resolved";

/** Fields that no expression can depend on. */
const COSMETIC = ["name", "edited", "attributes", "material", "rank", "pockets", "proposedBy"];
/** Fields whose nodes are named after them. A change in any other outdates the whole object. */
const NAMED = ["mates", "place", "limits", "fits", "when"];

const differingKeys = (before: object, after: object): string[] =>
  differing(Object.entries(before), Object.entries(after)).map(([key]) => key);

/** Tells which nodes the step from one design to the next outdates directly. */
export function outdatedBy(
  before: ReadonlyMap<string, { object: DesignObject }>,
  after: ReadonlyMap<string, { object: DesignObject }>,
  hasNewImpression: boolean,
): (node: Node) => boolean {
  const whole = new Set<string>();
  const partly = new Map<string, (name: string) => boolean>();
  const reshape = (object: DesignObject) => {
    whole.add(object.id);
    // A part's shape comes from the list of its form features.
    if (object.type === "form" && object.parent) whole.add(object.parent);
  };

  for (const [id, { object }] of before) if (!after.has(id)) reshape(object);
  for (const [id, { object }] of after) {
    const old = before.get(id)?.object;
    if (old === object) continue;
    const fields = old ? differingKeys(old, object).filter((field) => !COSMETIC.includes(field)) : [];
    if (!old || fields.some((field) => field !== "params" && !NAMED.includes(field))) {
      for (const version of old ? [old, object] : [object]) reshape(version);
      continue;
    }
    const keys = differingKeys(old.params, object.params);
    const prefixes = fields.flatMap((field) => (field === "place" ? ["#place", "#mates"] : `#${field}`));
    partly.set(
      id,
      (name) => name === RESOLVED || keys.includes(name) || prefixes.some((prefix) => name.startsWith(prefix)),
    );
  }

  const surroundings = hasNewImpression || whole.size > 0;
  return ({ id, name }) => (id === MOULD_ID ? surroundings : whole.has(id) || (partly.get(id)?.(name) ?? false));
}

import { Assembly, type Impression } from "@toolroom/assembly";
import type { BaseChoice } from "@toolroom/catalog";
import {
  type Catalog,
  type Design,
  type DesignObject,
  memberOf,
  type NewObject,
  objectSchema,
  type Proposal,
} from "@toolroom/model";
import { baseAroundInserts } from "./base.ts";
import type { BaseRequirements, Plan } from "./step.ts";

/** After any base's own objects. */
const FIRST_ORDER = 100;

const asMould = (object: NewObject, index: number): NewObject => ({
  ...object,
  order: object.type === "operation" ? object.order : FIRST_ORDER + index,
  proposedBy: "mould",
});

/** More of the mould's own objects, to follow those of `earlier`. */
export const after = (earlier: NewObject[], objects: NewObject[]): NewObject[] =>
  objects.map((object, index) => asMould(object, earlier.length + index));

export const wholeMould = (base: BaseChoice, requirements: BaseRequirements, objects: NewObject[]): NewObject[] => [
  ...baseAroundInserts(base, requirements),
  ...objects.map(asMould),
];

/** `target` with the field at a path as `source` has it. */
function withFieldOf(target: object, source: unknown, [key, ...rest]: string[]): object {
  const value: unknown = typeof source === "object" && source !== null ? Reflect.get(source, key) : undefined;
  const { [key]: own, ...others } = Object.fromEntries(Object.entries(target));
  if (value === undefined && (rest.length === 0 || own === undefined)) return others;
  return { ...target, [key]: rest.length === 0 ? value : withFieldOf(own ?? {}, value, rest) };
}

/** The design as it would be with these objects in it, and all that people have set or made. */
function preview(design: Design, objects: NewObject[]): Design {
  const existing = new Map(design.objects.map((object) => [object.id, object]));
  const proposed = objects.map((object): DesignObject => {
    const old = existing.get(object.id);
    const edited = (old?.edited ?? []).reduce((sum: object, path) => withFieldOf(sum, old, path.split(".")), object);
    return { ...(objectSchema.safeParse(edited).data ?? objectSchema.parse(object)), id: object.id, edited: [] };
  });
  const listed = new Set(objects.map(({ id }) => id));
  const own = design.objects.filter(({ id, proposedBy }) => !proposedBy && !listed.has(id));
  return { ...design, objects: [...own, ...proposed] };
}

/** The design once a proposal has been applied to its document. */
export function designAfter(
  design: Design,
  { objects, unmatched = [], items = [], product, others }: Proposal,
): Design {
  const live = new Map(design.objects.map((object) => [object.id, object]));
  const isDeleted = (id: string) =>
    !live.has(id) && design.asProposed?.some((object) => object.id === id && !object.isUnmatched);
  const isEdited = (id: string) => Boolean(live.get(id)?.edited.length);
  const staying = unmatched
    .filter(({ members, canStay }) => canStay && members.some(isEdited))
    .flatMap(({ members }) => members.flatMap((id) => live.get(id) ?? []));
  const fitted = preview(
    design,
    objects.filter(({ id }) => !isDeleted(id)),
  ).objects.map((object): DesignObject => {
    const edited = live.get(object.id)?.edited ?? [];
    const placing = memberOf(object.id) ? others?.[object.id] : product;
    return object.type === "product" && placing
      ? { ...object, ...placing, pull: placing.pull ?? object.pull }
      : { ...object, edited };
  });
  const byId = (a: { id: string }, b: { id: string }) => (a.id < b.id ? -1 : 1);
  return {
    ...design,
    objects: [...fitted, ...staying].sort((a, b) => a.order - b.order || byId(a, b)),
    items: [...new Map([...items.toReversed(), ...design.items].map((item) => [item.id, item])).values()].sort(byId),
    findings: [],
  };
}

/** Proposed parts that people have worked on, and that a proposal no longer lists. Numbered ones are matched instead. */
export const adopted = (
  { design, matcher }: { design: Design; matcher: Pick<Plan["matcher"], "isNumbered"> },
  listed: NewObject[],
): DesignObject[] =>
  design.objects.filter(
    ({ id, type, proposedBy, edited }) =>
      type === "part" &&
      proposedBy === "mould" &&
      edited.length > 0 &&
      !matcher.isNumbered(id) &&
      !listed.some((each) => each.id === id),
  );

export const assemblerOf = (design: Design, catalog: Catalog, impression: Impression) => (objects: NewObject[]) =>
  new Assembly(preview(design, objects), catalog, impression);

/** The mould's own objects, worked out in a base. */
export const inBase = (
  { assemble, requirements }: Pick<Plan, "assemble" | "requirements">,
  base: BaseChoice,
  objects: NewObject[],
): Assembly => assemble(wholeMould(base, requirements, objects));

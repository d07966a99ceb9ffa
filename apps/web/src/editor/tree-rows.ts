import type { Assembly } from "@toolroom/assembly";
import { type DesignObject, groupBy, isSetting } from "@toolroom/model";
import { colourFor } from "../view/colours.ts";

export interface Row {
  id: string;
  name: string;
  type: DesignObject["type"];
  depth: number;
  parent?: string;
  /** Absent on a leaf. */
  expanded?: boolean;
  /** Only what is drawn has one. */
  colour?: string;
  /** How many instances a pattern makes. */
  count?: number;
}

/** The rows that are open to view, top to bottom. The top groups start expanded; `toggled` overrides that. */
export function treeRows(assembly: Assembly, toggled: ReadonlyMap<string, boolean>): Row[] {
  const children = groupBy(
    assembly.design.objects.filter(
      (object) =>
        !["parameter", "waiver", "annotation", "cutter", "surface", "metal"].includes(object.type) &&
        !isSetting(object),
    ),
    ({ parent }) => parent,
  );
  const instances = groupBy(assembly.instances, ({ object }) => object.id);

  const rowsOf = (object: DesignObject, depth: number): Row[] => {
    const { id, name, type, parent } = object;
    const placed = instances.get(id) ?? [];
    const copies = placed.filter((instance) => instance.id !== id);
    const below = children.get(id) ?? [];
    const expanded =
      copies.length + below.length > 0 ? (toggled.get(id) ?? (type === "group" && depth === 0)) : undefined;
    const colour = type === "product" ? colourFor(type, undefined) : placed.at(0) && assembly.colourOf(id);
    const row = { id, name, type, depth, parent, expanded, colour, count: copies.length || undefined };
    if (!expanded) return [row];
    return [
      row,
      ...copies.map((copy) => ({ id: copy.id, name: copy.name, type, depth: depth + 1, parent: id, colour })),
      ...below.flatMap((child) => rowsOf(child, depth + 1)),
    ];
  };
  return (children.get(undefined) ?? []).flatMap((object) => rowsOf(object, 0));
}

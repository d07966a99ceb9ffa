import { referencesIn } from "@toolroom/expressions";
import type { CatalogItem, Part } from "@toolroom/model";
import { configure } from "../items/configuration.ts";
import { placingOf } from "./placing.ts";

/** Whether an expression of a part would still mean something with `item` as that part's. */
function suits(expression: string, item: CatalogItem): boolean {
  const { params, constants } = configure(item, {});
  const has = (key: string) =>
    Object.hasOwn(params, key) || Object.hasOwn(item.derived, key) || constants.has(key) || /^(at_[xyz]|pi)$/.test(key);
  return referencesIn(expression, "").every(({ id, key }) => id !== "" || has(key));
}

/** The mate that seats the part takes the new item's own way of sitting on that face, and its axis is turned to suit. */
function matesFor({ mates }: Part, from: CatalogItem | undefined, to: CatalogItem): Part["mates"] {
  const [id, seat] =
    Object.entries(mates).find(
      ([, { kind, marker, form }]) => kind !== "axis_align" && !form && marker === (from && placingOf(from).marker),
    ) ?? [];
  if (!from || !id || !seat) return mates;
  const [old, now] = [placingOf(from, seat.kind), placingOf(to)];
  const isAlike =
    old.marker === now.marker && old.pointsIn === placingOf(to, seat.kind).pointsIn && suits(seat.offset, to);
  if (isAlike) return mates;
  const swapped = { ...seat, kind: now.kind, marker: now.marker, offset: now.offset.includes("{") ? "0" : now.offset };
  const turned = (mate: Part["mates"][string]) =>
    mate.kind === "axis_align" ? { ...mate, flip: mate.flip !== (old.pointsIn !== now.pointsIn) } : mate;
  return Object.fromEntries(Object.entries(mates).map(([each, mate]) => [each, each === id ? swapped : turned(mate)]));
}

/** The size of the same name, or else the one whose first figure is nearest. */
function sizeFor({ size }: Part, from: CatalogItem | undefined, to: CatalogItem): string | undefined {
  const first = (row: CatalogItem["sizes"][number] | undefined) => Object.values(row?.values ?? {})[0] ?? 0;
  const wanted = first(from?.sizes.find(({ name }) => name === size));
  return (
    to.sizes.find(({ name }) => name === size) ??
    to.sizes.toSorted((a, b) => Math.abs(first(a) - wanted) - Math.abs(first(b) - wanted)).at(0)
  )?.name;
}

/** The part as one of another item: where it was, on the same mates, with those of its values that still apply. */
export function swapItem(part: Part, from: CatalogItem | undefined, to: CatalogItem): Part {
  const { params } = configure(to, {});
  return {
    ...part,
    // A name that only said what it was must not go on saying so.
    name: from && part.name.startsWith(from.name) ? to.name + part.name.slice(from.name.length) : part.name,
    item: to.id,
    size: sizeFor(part, from, to),
    variant: undefined,
    subtype: undefined,
    alterations: {},
    material: undefined,
    params: Object.fromEntries(
      Object.entries(part.params).filter(([key, expression]) => Object.hasOwn(params, key) && suits(expression, to)),
    ),
    mates: matesFor(part, from, to),
  };
}

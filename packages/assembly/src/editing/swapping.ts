import type { CatalogItem, Part } from "@toolroom/model";
import { FACES } from "@toolroom/model";

const ALWAYS_THERE: string[] = [...FACES, "axis", "mid_x", "mid_y"];

/**
 * A part's mates, for another item. A mate whose marker the new item lacks takes the new item's
 * own way of sitting on that face, with the axis turned to suit.
 */
export function matesForSwap({ mates }: Part, from: CatalogItem | undefined, to: CatalogItem): Part["mates"] {
  const way = (item: CatalogItem | undefined, marker: string) =>
    Math.sign(item?.markers[marker]?.z[2] ?? (marker === "top" ? 1 : -1));
  const { kind, marker, offset } = to.placing ?? { kind: "mate", marker: "bottom", offset: "0" };
  const has = (name: string) => Object.hasOwn(to.markers, name) || ALWAYS_THERE.includes(name);
  const [id, seat] =
    Object.entries(mates).find(([, mate]) => mate.kind !== "axis_align" && !mate.form && !has(mate.marker)) ?? [];
  if (!id || !seat) return mates;

  const isTurned =
    way(from, seat.marker) * (seat.kind === "mate" ? -1 : 1) !== way(to, marker) * (kind === "mate" ? -1 : 1);
  const swapped = { ...seat, kind, marker, offset: offset.includes("{") ? "0" : offset };
  return Object.fromEntries(
    Object.entries(mates).map(([each, mate]) => [
      each,
      each === id ? swapped : mate.kind === "axis_align" ? { ...mate, flip: mate.flip !== isTurned } : mate,
    ]),
  );
}

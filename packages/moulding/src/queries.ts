import type { Assembly, Impression, Instance } from "@toolroom/assembly";
import { localPoint, memberOf, placePoint, type Vec3 } from "@toolroom/model";
import { cellsOf, rowIn } from "./insert-rows.ts";

type Half = "cavity" | "core";

/** One for each cavity of the assembly's own product. A shared insert is there once for each impression in it. */
export function insertsOf(assembly: Assembly, side: Half): Instance[] {
  const own = assembly.instances.filter(({ id, half }) => half === side && memberOf(id) === assembly.member);
  const row = rowIn(assembly);
  return row ? own.flatMap((insert) => cellsOf(insert, row)) : own;
}

export const insertOf = (assembly: Assembly, side: Half): Instance | undefined => insertsOf(assembly, side)[0];

/** Every cavity of the mould, whichever of a family's products it forms. */
export const impressionsIn = (assembly: Assembly): { core: Instance; impression: Impression }[] =>
  assembly.members().flatMap((own) => {
    const { impression } = own;
    return impression ? insertsOf(own, "core").map((core) => ({ core, impression })) : [];
  });

/** Of several inserts, the one that a point lies over, or else nearest to. */
export function nearestInsert(inserts: Instance[], point: Vec3): Instance | undefined {
  if (inserts.length < 2) return inserts[0];
  const away = inserts.map(({ frame, shape: { box } }) => {
    const [x, y] = localPoint(frame, point);
    return Math.max(box.min[0] - x, x - box.max[0], box.min[1] - y, y - box.max[1]);
  });
  return inserts[away.indexOf(Math.min(...away))];
}

/** The point `along` a part's own axis, in mould coordinates and in an insert's. */
export function axisPoint(part: Instance, along: number, insert: Instance): { at: Vec3; local: Vec3 } {
  const at = placePoint(part.frame, [0, 0, along]);
  return { at, local: localPoint(insert.frame, at) };
}

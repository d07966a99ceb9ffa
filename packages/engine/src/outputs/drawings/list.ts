import type { Assembly, Instance } from "@toolroom/assembly";
import { type Build, type BuiltPart, type DrawingEntry, groupBy, type Role, roleOf } from "@toolroom/model";

const EJECTING: Role[] = ["ejector-pin", "ejector", "centre-pin"];

/** The half that a piece of moulding steel goes with. A slide core or a lifter goes its own way. */
export const mouldingGroupOf = ({ id, half, item }: Instance): string | undefined =>
  item.action ? id : (half ?? item.cutFrom);

export const ejectorsOf = ({ parts }: Build): BuiltPart[] => parts.filter((part) => EJECTING.includes(roleOf(part)));

/**
 * The drawings of the whole mould, and one for each part that is made, or bought and then worked on. Copies in a
 * pattern share one as long as their solids are the same.
 */
export function drawingList(assembly: Assembly, build: Build): DrawingEntry[] {
  const worked = new Set<string>(assembly.instances.flatMap(({ id, shape }) => (shape.features.length > 0 ? id : [])));
  const moulded = new Set<string>(assembly.instances.flatMap((each) => (mouldingGroupOf(each) ? each.id : [])));
  const byId = new Map<string, BuiltPart>(build.parts.map((part) => [part.id, part]));
  const parts = build.bom.flatMap(({ parts, steel, name }) => {
    const drawn = parts.flatMap((id) =>
      steel !== undefined || worked.has(id) || moulded.has(id) ? (byId.get(id) ?? []) : [],
    );
    const alike = groupBy(drawn, ({ mesh }) => mesh);
    return [...alike.values()].map((copies) => ({
      id: copies[0].id,
      title: alike.size === 1 ? name : copies[0].name,
      parts: copies.map(({ id }) => id),
      ...(moulded.has(copies[0].id) && { isMoulded: true }),
    }));
  });
  const whole = (id: string, title: string, count: number) => (count > 0 ? [{ id, title, parts: [] }] : []);
  return [
    ...whole(":assembly", "Assembly", build.parts.length),
    ...parts,
    ...whole(":cooling", "Cooling diagram", build.circuits?.length),
    ...whole(":ejectors", "Ejector table", ejectorsOf(build).length),
  ];
}

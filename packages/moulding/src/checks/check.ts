import type { Assembly, Instance } from "@toolroom/assembly";
import { type Finding, formatNumber, localPoint, placePoint, type Vec3 } from "@toolroom/model";

/** A design rule that needs no solids. */
export type Check = (assembly: Assembly) => Finding[];

export const mm = (value: number): string => `${formatNumber(value, 2)} mm`;

export const insertOf = ({ instances }: Assembly, side: "cavity" | "core"): Instance | undefined =>
  instances.find(({ item }) => item.forms === side);

export const ofCategory = ({ instances }: Assembly, category: string): Instance[] =>
  instances.filter(({ item }) => item.category === category);

/** The point `along` a part's own axis, in mould coordinates and in an insert's. */
export function axisPoint(part: Instance, along: number, insert: Instance): { at: Vec3; local: Vec3 } {
  const at = placePoint(part.frame, [0, 0, along]);
  return { at, local: localPoint(insert.frame, at) };
}

import type { Assembly, Impression } from "@toolroom/assembly";
import { TriangleTree } from "@toolroom/geometry";
import { distance, lerp, memoized, type Vec3 } from "@toolroom/model";
import { refusing } from "../impression.ts";
import { type Picked, picksIn } from "../picks/picked.ts";
import { raysOf } from "../rays.ts";
import { isAtLeast, jobOf } from "./job.ts";

/** Where the product must bear no mark, in the inserts' coordinates. */
export interface ShowFaces {
  picked: Picked[];
  /** Whether one of those lies within `reach` of a point. */
  isPicked(point: Vec3, reach: number): boolean;
  /** The same for a weld, which goes through the wall whichever face it was traced on. */
  isBehindPicked(point: Vec3): boolean;
  /** Whether all that faces the nozzle is on show too. */
  hasOutside: boolean;
  /** Whether, then, a point is in the wall that is nearest to the nozzle. */
  isOutside(point: Vec3): boolean;
}

const treeOf = memoized(({ faces }: Picked) => new TriangleTree(faces));

/** mm by which a point may be off the wall. */
const NEAR = 0.5;

/** Past a short run, the outside is taken to be on show until someone says what is. */
export function showFacesOf(assembly: Assembly): ShowFaces {
  const job = jobOf(assembly);
  const picked = picksIn(assembly, "show_faces", "finish").filter(({ faces }) => faces.indices.length > 0);
  const isUsual = isAtLeast(job, "medium") && picked.every(({ feature }) => feature.kind === "finish");
  const hasOutside = job.choices.show === "outside" || (job.choices.show !== "picked" && isUsual);
  const mesh = assembly.impression?.mesh;
  const isPicked = (point: Vec3, reach: number) => picked.some((each) => treeOf(each).nearest(point, reach));
  return {
    picked,
    hasOutside,
    isPicked,
    isBehindPicked: (point) => isPicked(point, (assembly.impression?.measures?.wall ?? 0) + NEAR),
    isOutside([x, y, z]) {
      const wall = hasOutside && mesh ? raysOf(mesh)(x, y).at(-1) : undefined;
      return wall !== undefined && z > wall[0] - NEAR;
    },
  };
}

/** mm within which a point is on a face. It is less than any wall. */
const BESIDE_SHOW = 0.05;

/** Whether a round mark on one side of the product touches a picked face. */
export function marksPicked(
  show: ShowFaces,
  on: Impression,
  side: "core" | "cavity",
  [x, y]: number[],
  radius: number,
) {
  const spots = [0, 1, 2, 3, 4, 5].map((k) => [x + radius * Math.cos(k), y + radius * Math.sin(k)]);
  return (
    show.picked.length > 0 &&
    [[x, y], ...spots].some(([u, v]) => {
      const plastic = on.mesh ? raysOf(on.mesh)(u, v) : [];
      const z = side === "core" ? plastic[0]?.[0] : plastic.at(-1)?.[1];
      return z !== undefined && show.isPicked([u, v, z], BESIDE_SHOW);
    })
  );
}

/** The impression, with nothing for a pin or a gate to stand on where it would mark a picked face. */
export const offShowFaces = (impression: Impression, show: ShowFaces): Impression =>
  show.picked.length === 0
    ? impression
    : refusing(impression, (x, y, radius, { side }) => marksPicked(show, impression, side, [x, y], radius));

/** mm from a gate's middle within which its mark lies, at the least. */
export const GATE_MARK = 0.5;

/** The mm of these weld lines that lie where they are seen, and one such place. */
export function weldsOn(lines: Vec3[][], isSeen: (point: Vec3) => boolean): { length: number; at?: Vec3 } {
  const seen = lines
    .flatMap((line) => line.slice(1).map((to, i) => ({ at: lerp(line[i], to, 0.5), length: distance(line[i], to) })))
    .filter(({ at }) => isSeen(at));
  return { length: seen.reduce((sum, { length }) => sum + length, 0), at: seen[0]?.at };
}

import { areaVector, cornerPoint, type Named, nextCorner, norm, type Vec3 } from "@toolroom/model";
import type { Picked } from "./picked.ts";

/** The kinds of feature that say where the halves meet. */
export const GUIDING_KINDS = ["given_faces", "parting_edges", "drawn_shut_off"];

/** The most Z of an upright facet's unit normal. On any other, draft leaves the line no choice. */
const UPRIGHT = 0.05;

/** Wherever this segment is on the product's outline in plan, the parting line keeps on it, or to one side of it. */
export interface Guide {
  from: Vec3;
  to: Vec3;
  keep: "on" | "above" | "below";
}

/** A person's picks, as the split takes them. */
export interface PickedEdit extends Named {
  kind: "picked";
  guides: Guide[];
  /** Places on the walls of holes, through which their rims are to run. */
  points: Vec3[];
}

export const sideGivenBy = ({ feature }: Picked): "cavity" | "core" =>
  feature.choices.side === "cavity" ? "cavity" : "core";

export const guidesAlong = (path: Vec3[]): Guide[] => path.slice(1).map((to, i) => ({ from: path[i], to, keep: "on" }));

export function editOf(picked: Picked): PickedEdit {
  const { id, name, faces, edges, points } = picked;
  // The core forms a face if the halves meet above it.
  const keep = sideGivenBy(picked) === "core" ? "above" : "below";
  const guides = edges.flatMap(guidesAlong);
  for (let corner = 0; corner < faces.indices.length; corner++) {
    const area = areaVector(faces, Math.floor(corner / 3));
    const [from, to] = [cornerPoint(faces, corner), cornerPoint(faces, nextCorner(corner))];
    // Seen from outside, a facet's upper sides run leftwards.
    const isUpper = (to[0] - from[0]) * area[1] - (to[1] - from[1]) * area[0] > 0;
    if (Math.abs(area[2]) < UPRIGHT * norm(area) && isUpper === (keep === "above")) guides.push({ from, to, keep });
  }
  return { id, name, kind: "picked", guides, points };
}

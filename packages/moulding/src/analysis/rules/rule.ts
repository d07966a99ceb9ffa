import { formatNumber, type Plastic, triangleCentre, type Undercut, type Vec3, type Verdict } from "@toolroom/model";
import { normalOf } from "../surface.ts";
import type { Survey } from "../survey.ts";

/** What a product is judged by. */
export interface Evidence {
  survey: Survey;
  plastic: Plastic;
  /** mm */
  nominalWall: number;
  /** mm³ of each hollow sealed inside it. */
  voids: number[];
  /** What is hidden from both halves, unless the product cannot be parted. Deepest first, in the file's coordinates. */
  undercuts?: Undercut[];
  /** Once there is a split, what no side action forms of that. */
  unformed?: Undercut[];
}

/** One line of the mouldability report. */
export interface Rule extends Pick<Verdict, "code" | "title" | "map"> {
  judge(evidence: Evidence): Pick<Verdict, "grade" | "message" | "at" | "facing">;
}

export interface Extent {
  /** mm² */
  area: number;
  /** Of the whole surface, from 0 to 1. */
  share: number;
  /** The middle of its largest patch on the face that has most of it. */
  place?: { at: Vec3; facing: Vec3 };
  /** Both figures, as a sentence gives them. */
  text: string;
}

/** How much of the surface has some fault. */
export function extentOf(survey: Survey, has: (patch: number) => boolean): Extent {
  const { areas, faces, patches } = survey;
  const byFace = new Map<number, { area: number; largest: number }>();
  let [all, area] = [0, 0];
  let worst: { area: number; largest: number } | undefined;
  for (let patch = 0; patch < areas.length; patch++) {
    all += areas[patch];
    if (!has(patch)) continue;
    area += areas[patch];
    const face = byFace.get(faces[patch]) ?? { area: 0, largest: patch };
    byFace.set(faces[patch], face);
    face.area += areas[patch];
    if (areas[patch] > areas[face.largest]) face.largest = patch;
    if (face.area > (worst?.area ?? 0)) worst = face;
  }
  const share = area / all;
  const text = `${formatNumber(area, area < 10 ? 1 : 0)} mm² (${formatNumber(100 * share, 1)} % of the surface)`;
  const place = worst && { at: triangleCentre(patches, worst.largest), facing: normalOf(survey, worst.largest) };
  return { area, share, text, place };
}

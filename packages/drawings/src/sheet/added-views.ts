import { type Look, MAX_ADDED } from "@toolroom/model";
import { SECTION_LOOKS } from "../projection/looks.ts";
import type { Subject, View } from "../subject.ts";
import type { Annotation } from "./added-marks.ts";
import { landmarkPoint } from "./snaps.ts";

/** Letters that cannot be taken for figures or axes. */
export const LETTERS = "ABCDEFGHJKLMNRTUVW";

export const viewLabel = (look: Look): string =>
  look === "isometric" ? "Isometric view" : `${look[0].toUpperCase()}${look.slice(1)} face`;

export const sectionView = (axis: number, cutAt: number, nth: number): Omit<View, "solids"> => ({
  id: `section-${nth + 1}`,
  label: `Section ${LETTERS[nth]}–${LETTERS[nth]}`,
  letter: LETTERS[nth],
  look: SECTION_LOOKS[axis],
  cutAt,
});

/** The subject's own views and those that people have added. A section through a feature follows it. */
export function allViews(subject: Subject, annotations: Annotation[], problems: string[]): View[] {
  const views = [...subject.views];
  const added = annotations.filter(({ kind }) => kind === "view" || kind === "section");
  if (added.length > MAX_ADDED.views) problems.push(`Only the first ${MAX_ADDED.views} added views are drawn.`);
  for (const { id, kind, look = "isometric", axis: name = "y", at = 0, from, hiddenLines } of added.slice(
    0,
    MAX_ADDED.views,
  )) {
    const axis = "xyz".indexOf(name);
    const cutAt = (from ? landmarkPoint(subject.landmarks, from)?.at[axis] : undefined) ?? subject.datum[axis] + at;
    const nth = views.filter(({ letter }) => letter).length;
    const own = kind === "view" ? { look, label: viewLabel(look) } : sectionView(axis, cutAt, nth);
    if (kind === "section" && (cutAt <= subject.box.min[axis] || cutAt >= subject.box.max[axis]))
      problems.push(`${own.label} misses ${subject.title}. Move it or delete it.`);
    views.push({ ...subject.added, ...own, id, hiddenLines });
  }
  return views;
}

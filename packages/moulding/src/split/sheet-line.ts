import type { Plan, Point2 } from "@toolroom/geometry";
import {
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  orRefusal,
  THE_PRODUCT,
  type Vec3,
} from "@toolroom/model";
import { type Place, placeText, placeValues } from "../picks/picked.ts";
import type { Loop, OutlineEdge } from "./outline.ts";
import { type Knot, type PartingLine, settle } from "./parting-line.ts";
import { crossingOf, MISS, type PartingSheet, SheetField } from "./sheet-field.ts";

/** mm along the outline between two points of the line. */
const SPACING = 0.02;

const unused =
  (missed: string) =>
  ({ sheet }: Facts<"surface", { sheet: string }>) =>
    `The surface ${sheet} is not used: seen along the pull, it does not cover the whole of ${missed}. Make it larger.`;

const warning = defineRules("warning", "parting-surface", {
  "unused-shutoff": unused("any through hole"),
  "unused-parting": unused("the product's outline"),
  "misses-outline": ({ sheet, by, x, y }: Facts<"by" | "x" | "y", { sheet: string }>) =>
    `The surface ${sheet} misses the product's outline by ${formatNumber(by, 2)} mm at X ${formatNumber(x, 1)}, Y ${formatNumber(y, 1)}, where the halves must meet on the product's edge. Lead it through that edge.`,
});

const refused = defineRules("error", "pick", {
  "surface-unusable": ({ name, why }: Facts<never, { why: string }>) => `${name} is left out. ${why}`,
  "surface-gap": (facts: Place) =>
    `${facts.name} is left out: it leaves a gap at ${placeText(facts)}, where it does not reach the product's outline. Extend it, and draw it in the coordinates of the product's file.`,
  "surface-misses": (facts: Place & Facts<"by">) =>
    `${facts.name} passes ${formatNumber(facts.by, 2)} mm from ${placeText(facts)}, where the halves must meet on the product: on it they would lock, or leave a gap. Lead it through that place.`,
});

/** Nothing but a finding, if a file's faces cannot be parted on. */
export function fieldOf(sheet: PartingSheet, findings: Finding[]): SheetField | undefined {
  const { id, name } = sheet;
  if (id === undefined) return new SheetField(sheet);
  const field = orRefusal(() => new SheetField(sheet));
  if (field instanceof SheetField) return field;
  findings.push(refused("surface-unusable", [{ id, name }], {}, { why: field.message }));
  return undefined;
}

/**
 * A file's faces serve the outline if they come near it, and each hole that they cross on its wall. One that lies
 * under the whole product, and so under holes in its top, is not meant for those.
 */
function loopsOfFile(plan: Plan, loops: Loop[], field: SheetField, findings: Finding[]): Loop[] {
  const heightAt = ({ from }: OutlineEdge) => field.near(plan.x[from], plan.y[from]);
  const isOnWall = (edge: OutlineEdge) => {
    const [height = Number.NaN, { low, high }] = [heightAt(edge), edge.ends[0].wall];
    return low - MISS <= height && height <= high + MISS;
  };
  const reached = loops.filter(({ hole, edges }) =>
    edges.some((edge) => (hole ? isOnWall(edge) : heightAt(edge) !== undefined)),
  );
  // A patch for a hole is drawn oversize, and may lie over a stretch of the outline or a neighbouring hole.
  const covered = reached.filter(({ edges }) => edges.every((edge) => heightAt(edge) !== undefined));
  const isMostlyOn = ({ edges }: Loop) =>
    edges.reduce((sum, edge) => sum + (isOnWall(edge) ? edge.length : -edge.length), 0) >= 0;
  const meant =
    covered.length > 0 ? reached.filter((loop) => covered.includes(loop) || isMostlyOn(loop)) : [...reached, ...loops];
  const gap = meant.flatMap(({ edges }) => edges).find((edge) => heightAt(edge) === undefined);
  if (!gap) return meant;
  const at: Vec3 = [plan.x[gap.from], plan.y[gap.from], gap.ends[0].wall.low];
  findings.push(refused("surface-gap", [{ id: field.id ?? "", name: field.name }], placeValues(at), { at }));
  return [];
}

/** Which sheet each loop parts on, if any. Where shut-offs overlap, the later one holds. */
export function sheetsOfLoops(
  plan: Plan,
  loops: Loop[],
  sheets: PartingSheet[],
  findings: Finding[],
): Map<Loop, SheetField> {
  const chosen = new Map<Loop, SheetField>();
  for (const sheet of sheets) {
    const field = fieldOf(sheet, findings);
    if (!field) continue;
    if (sheet.role === "file") {
      for (const loop of loopsOfFile(plan, loops, field, findings)) chosen.set(loop, field);
      continue;
    }
    const isCovered = ({ edges }: Loop) =>
      edges.every(({ from }) => field.over(plan.x[from], plan.y[from]) !== undefined);
    const served = loops.filter((loop) => loop.hole === (sheet.role === "shutoff") && isCovered(loop));
    for (const loop of served) chosen.set(loop, field);
    if (served.length === 0)
      findings.push(
        warning(`unused-${sheet.role}`, [THE_PRODUCT], { surface: sheets.indexOf(sheet) }, { sheet: sheet.name }),
      );
  }
  return chosen;
}

/** Where along an edge, from 0 to 1, the sheet folds. */
function foldsOn({ length }: OutlineEdge, span: [Point2, Point2], { creases }: SheetField): number[] {
  const gap = SPACING / length;
  const alongs = [0];
  for (const along of creases.flatMap((crease) => crossingOf(span, crease)?.[0] ?? []).sort((a, b) => a - b))
    if (along > alongs[alongs.length - 1] + gap && along < 1 - gap) alongs.push(along);
  return [...alongs, 1];
}

/** The line round one loop: on the sheet wherever the product's wall allows, else on that wall's nearest edge. */
export function lineOnSheet(plan: Plan, { edges, hole }: Loop, sheet: SheetField, findings: Finding[]): PartingLine {
  let worst: { by: number; at: Vec3 } = { by: 0, at: [0, 0, 0] };
  const knots = edges.flatMap((edge) => {
    const { from, to, ends } = edge;
    const span: [Point2, Point2] = [
      [plan.x[from], plan.y[from]],
      [plan.x[to], plan.y[to]],
    ];
    return foldsOn(edge, span, sheet).map((along): Knot => {
      const mix = (a: number, b: number) => a + (b - a) * along;
      const [x, y] = [0, 1].map((k) => mix(span[0][k], span[1][k]));
      const range = { low: mix(ends[0].wall.low, ends[1].wall.low), high: mix(ends[0].wall.high, ends[1].wall.high) };
      const wanted = sheet.heightAt(x, y);
      const height = Math.min(range.high, Math.max(range.low, wanted));
      if (Math.abs(height - wanted) > worst.by) worst = { by: Math.abs(height - wanted), at: [x, y, height] };
      return { edge, along, height, range };
    });
  });
  const { by, at } = worst;
  const { id, name } = sheet;
  if (by > MISS && id !== undefined)
    findings.push(refused("surface-misses", [{ id, name }], { ...placeValues(at), by }, { at }));
  else if (by > MISS)
    findings.push(warning("misses-outline", [THE_PRODUCT], { by, x: at[0], y: at[1] }, { at, sheet: sheet.name }));
  return { points: settle(plan, edges, knots, 0), hole, sheet };
}

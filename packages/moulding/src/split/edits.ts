import type { Assembly } from "@toolroom/assembly";
import type { Plan } from "@toolroom/geometry";
import { defineRules, type Facts, type Finding, formatNumber } from "@toolroom/model";
import { editOf, GUIDING_KINDS, type PickedEdit } from "../picks/guides.ts";
import { featuresInForce, picksIn } from "../picks/picked.ts";
import { drawnRims } from "./drawn-rims.ts";
import { faired } from "./fairing.ts";
import { GuidedLoops } from "./guided-loop.ts";
import type { Loop, OutlineEdge, Station } from "./outline.ts";
import { bestLevel } from "./parting-level.ts";
import { type PartingLine, partingLine } from "./parting-line.ts";
import type { PartingSheet } from "./sheet-field.ts";
import { lineOnSheet, sheetsOfLoops } from "./sheet-line.ts";

/** mm from a hole's rim within which a place still means that hole. */
const NEAR_HOLE = 5;
/** mm. A shorter wall leaves nothing to choose. */
const LEAST_CHOICE = 0.05;

/** A person's say in where the halves meet. */
export type PartingEdit = PlacedEdit | PickedEdit;

/** One that is given by a place in plan. */
interface PlacedEdit {
  id: string;
  name: string;
  kind: "region" | "shut_off";
  /** The half that is to form the wall or the hole. */
  side: "cavity" | "core";
  x: number;
  y: number;
  radius: number;
}

export function partingEdits(assembly: Assembly): (PartingEdit | PartingSheet)[] {
  const placed = featuresInForce(assembly).flatMap(({ id, name, kind, choices }): PlacedEdit[] => {
    if (kind !== "region" && kind !== "shut_off") return [];
    const [x, y, radius] = ["x", "y", "radius"].map((key) => assembly.value(id, key) ?? 0);
    const isCore = choices.side === undefined ? kind === "region" : choices.side === "core";
    return [{ id, name, kind, side: isCore ? "core" : "cavity", x, y, radius }];
  });
  const files = (assembly.impression?.surfaces ?? []).map((surface): PartingSheet => ({ ...surface, role: "file" }));
  return [...placed, ...picksIn(assembly, ...GUIDING_KINDS).map(editOf), ...files];
}

type Idle = Facts<"x" | "y" | "radius">;
const place = ({ x, y }: Idle) => `X ${formatNumber(x, 1)}, Y ${formatNumber(y, 1)}`;

const idleEdit = defineRules("warning", "parting-edit", {
  "no-wall": (edit: Idle) =>
    `${edit.name} changes nothing: no upright wall of the outline is within ${formatNumber(edit.radius)} mm of ${place(edit)}, and draft decides the rest. Move it or remove it.`,
  "no-hole": (edit: Idle) =>
    `${edit.name} changes nothing: no through hole is within ${NEAR_HOLE} mm of ${place(edit)}. Move it or remove it.`,
  "tapered-hole": (edit: Idle) =>
    `${edit.name} changes nothing: the hole at ${place(edit)} is tapered, so the halves can meet only at its narrowest. Remove it, or turn the taper round.`,
});

const away = (plan: Plan, { from, to }: OutlineEdge, { x, y }: PlacedEdit) => plan.nearest(from, to, x, y).distance;

function holeAt(plan: Plan, loops: Loop[], edit: PlacedEdit): Loop | undefined {
  const { x, y } = plan;
  const crosses = ({ from, to }: OutlineEdge) =>
    y[from] > edit.y !== y[to] > edit.y &&
    edit.x < x[from] + ((edit.y - y[from]) * (x[to] - x[from])) / (y[to] - y[from]);
  const distance = ({ edges }: Loop) =>
    edges.filter(crosses).length % 2
      ? 0
      : edges.reduce((least, edge) => Math.min(least, away(plan, edge, edit)), Infinity);
  const [nearest] = loops
    .flatMap((loop) => (loop.hole ? { loop, distance: distance(loop) } : []))
    .sort((a, b) => a.distance - b.distance);
  return nearest && nearest.distance <= NEAR_HOLE ? nearest.loop : undefined;
}

/** The core forms a wall if the halves meet at its top; the cavity, if at its foot. */
function given(station: Station, side: PlacedEdit["side"]): Station {
  const height = side === "core" ? station.wall.high : station.wall.low;
  const range = { low: height, high: height };
  return { ...station, wall: range, loose: range };
}

const hasWall = ({ ends }: OutlineEdge) => ends.some(({ wall }) => wall.high - wall.low > LEAST_CHOICE);

/** The line round each loop. Where edits overlap, the later one holds. */
export function partingLines(
  plan: Plan,
  loops: Loop[],
  edits: PartingEdit[],
  sheets: PartingSheet[] = [],
): { lines: PartingLine[]; findings: Finding[] } {
  const findings: Finding[] = [];
  const sides = new Map<Loop | OutlineEdge, PlacedEdit["side"]>();
  const picks = edits.filter((edit) => edit.kind === "picked");
  const guided = new GuidedLoops(
    plan,
    picks.flatMap(({ guides, points }) => [...guides, ...drawnRims(plan, loops, points)]),
  );
  for (const edit of edits.filter((each) => each.kind !== "picked")) {
    const { kind, side, x, y, radius } = edit;
    const idle = (rule: Parameters<typeof idleEdit>[0]) =>
      findings.push(idleEdit(rule, [edit], { x, y, radius }, { at: [x, y, 0] }));
    if (kind === "region") {
      const walls = loops.flatMap(({ edges }) =>
        edges.filter((edge) => away(plan, edge, edit) <= radius && hasWall(edge)),
      );
      if (walls.length === 0) idle("no-wall");
      for (const wall of walls) sides.set(wall, side);
      continue;
    }
    const hole = holeAt(plan, loops, edit);
    if (!hole) idle("no-hole");
    else if (hole.edges.some(hasWall)) sides.set(hole, side);
    else idle("tapered-hole");
  }

  const followed = sheetsOfLoops(plan, loops, sheets, findings);
  const lines = loops.map((loop) => {
    const edges = loop.edges.flatMap((edge): OutlineEdge[] => {
      const side = sides.get(edge);
      return side ? [{ ...edge, ends: [given(edge.ends[0], side), given(edge.ends[1], side)] }] : guided.edgesFor(edge);
    });
    const sheet = sides.has(loop) ? undefined : followed.get(loop);
    if (sheet) return lineOnSheet(plan, { ...loop, edges }, sheet, findings);
    // Left to itself a hole shuts off at its top, so that the core forms it and keeps hold of the product.
    const level = loop.hole ? bestLevel(edges, sides.get(loop) === "cavity" ? "lowest" : "highest") : 0;
    return faired(plan, partingLine(plan, { ...loop, edges }, level), level);
  });
  return { lines: lines.map((line) => guided.rejoined(line)), findings };
}

import type { Point2, Segment } from "@toolroom/geometry";
import { normalize } from "@toolroom/model";
import { type Layout, onwards, type Post, type Strip } from "./layout.ts";
import { along } from "./sweep.ts";

/** mm outwards from the box round a rise: to the end of its land at the least, and to the toe of its ramp. */
export interface Section {
  land: number;
  reach: number;
}

/** A line up the ramp, from its toe to the shoulder where it meets the land. */
export interface Gradient {
  toe: Point2;
  out: Point2;
  /** Of the land, if it went on to the toe. */
  height: number;
  /** Where the ruling that ends at the shoulder starts. */
  root?: Post;
  /** A corner of a pocket that is on that ruling. */
  via?: Post;
  /** Whether the land up to the next is a segment of the line, extruded. */
  extruded?: boolean;
  /** The middle of the radiused corner that runs on to the next. */
  centre?: Point2;
}

/** Whether the curved face before a gradient goes on past it. */
const goesOn = (before: Gradient | undefined, here: Gradient) =>
  here.height !== 0 &&
  (here.centre ? before?.centre === here.centre : !!before?.extruded && !!before.root && !here.root?.corner);

/** The extrusions of the land and the cones of the ramp. `rise` is mm from the toe up to a cone's apex. */
function stripsOf(layout: Layout, gradients: Gradient[], shoulders: number[], rise: number, closed: boolean): Strip[] {
  const strips: Strip[] = [];
  for (let i = 0; i + 1 < gradients.length; i++) {
    const [here, next] = [gradients[i], gradients[i + 1]];
    let strip: Strip;
    if (here.centre && (here.height || next.height)) {
      const rulings = [here, next].map(({ toe }, k): Segment => [layout.add(toe, 0), shoulders[i + k]]);
      const apex = Math.sign(here.height || next.height) * rise;
      strip = { rulings, use: "ramp", shape: { kind: "cone", apex: [...here.centre, apex] } };
    } else if (here.extruded && here.root && next.root) {
      const rulings = [here.root, next.root].map((root, k): Segment => [layout.pointOf(root), shoulders[i + k]]);
      const direction = normalize([...here.out, along(layout.tilt, here.out)]);
      strip = { rulings, use: "land", shape: { kind: "extrusion", direction } };
    } else continue;
    if (goesOn(gradients[i - 1], here)) strips[strips.length - 1].rulings.push(strip.rulings[1]);
    else strips.push(strip);
  }
  if (closed && strips.length > 1 && gradients[0].extruded && goesOn(gradients.at(-2), gradients[0]))
    strips[0].rulings.unshift(...(strips.pop()?.rulings.slice(0, -1) ?? []));
  // The land is on the right of the parting line.
  for (const { use, rulings } of strips) if (use === "land") rulings.reverse();
  return strips;
}

/** Draws a plateau's rulings, its shoulder and its toe. If it is closed, the last gradient is the first again. */
export function drawRamp(layout: Layout, gradients: Gradient[], { land, reach }: Section, closed: boolean): void {
  const fall = ({ out, height }: Gradient) => Math.sign(height) * along(layout.tilt, out);
  // With one slope all round, each side of the ramp is a plane and each corner a cone.
  const slope = gradients.reduce(
    (most, each) => Math.max(most, Math.abs(each.height) / (reach - land) - fall(each)),
    0,
  );
  const shoulders = gradients.map((each) => {
    const run = each.height && Math.abs(each.height) / (slope + fall(each));
    return layout.add(onwards(each.toe, each.out, -run), Math.sign(each.height) * slope * run);
  });
  const toes: { point: number; at: number }[] = [];
  for (const [i, { root, via, toe, height, centre, extruded }] of gradients.entries()) {
    layout.crease(...[root, via].flatMap((post) => (post ? layout.pointOf(post) : [])), shoulders[i]);
    if (height === 0 || centre || gradients[i - 1]?.centre) {
      toes.push({ point: layout.add(toe, 0), at: i });
      layout.crease(shoulders[i], toes[toes.length - 1].point);
    }
    const next = gradients[i + 1];
    if (next && (height || next.height || extruded)) layout.crease(shoulders[i], shoulders[i + 1]);
  }
  for (const [k, { point, at }] of toes.entries()) {
    const next = toes[closed ? (k + 1) % toes.length : k + 1];
    if (next && (next.at !== at + 1 || gradients[at].height || gradients[next.at].height))
      layout.crease(point, next.point);
  }
  layout.strips.push(...stripsOf(layout, gradients, shoulders, slope * reach, closed));
}

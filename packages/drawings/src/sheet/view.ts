import {
  boxCentre,
  type Curve,
  type Layer,
  type Mark,
  type Point2,
  polar,
  type Snap,
  type Vec3,
} from "@toolroom/model";
import { arrow, hatching, lettering, line, TEXT } from "../marks/basic.ts";
import { Pad } from "../marks/pad.ts";
import { boxOf, placedMark, rectOf, sizeOf } from "../plane.ts";
import { axisOf } from "../projection/looks.ts";
import { project } from "../projection/project.ts";
import type { Subject, View } from "../subject.ts";
import { drawnPlace, snapsOf } from "./snaps.ts";

export interface DrawnView {
  view: View;
  pad: Pad;
  snaps(): Snap[];
  /** For a key that is not among its snaps. */
  placeOf(key: string): Point2 | undefined;
}

/** Neighbours in an assembly differ in their hatching's lean or pitch. A small face gets a finer one. */
function cutFace(loops: Point2[][], style: string, nth: number): Mark[] {
  if (style === "filled") return [{ kind: "fill", layer: "product", loops }];
  if (style === "plain") return [];
  const [width, height] = sizeOf(rectOf(loops.flat()));
  const pitch = Math.max(0.8, Math.min([2.5, 3.6, 1.8][(nth >> 1) % 3], Math.sqrt(width * height) / 12));
  return hatching(loops, pitch, nth % 2 === 1);
}

/** Where a section is cut, with arrows that look its way, outside all that the view has so far. */
function addCuttingLine(pad: Pad, { look, cutAt, letter = "" }: View, middle: Vec3): void {
  const sight = axisOf(look, 2);
  const across = [0, 1].find((way) => axisOf(pad.look, way)?.axis === sight?.axis);
  if (!sight || across === undefined || cutAt === undefined) return;
  const place = pad.at(middle.with(sight.axis, cutAt) as Vec3)[across];
  const point = (along: number): Point2 => (across === 0 ? [place, along] : [along, place]);
  const looking = across * 90 + (sight.sense === axisOf(pad.look, across)?.sense ? 180 : 0);
  const { body, extent } = pad;
  pad.add([line("centre", point(body.min[1 - across] - 2), point(body.max[1 - across] + 2))]);
  for (const [out, edge] of [
    [-1, extent.min[1 - across]],
    [1, extent.max[1 - across]],
  ]) {
    const end = point(edge + out * 8);
    const tip = polar(end, 6, looking);
    pad.add([
      line("cutting", point(edge + out * 2), end),
      line("notes", end, tip),
      arrow("notes", tip, looking, 3.5),
      lettering("notes", letter, polar(tip, 3.2, looking), { anchor: [0.5, 0.5], size: TEXT.caption }),
    ]);
  }
}

/** `sections` are those whose cutting lines it shows. */
export function drawView(subject: Subject, view: View, scale: number, sections: View[]): DrawnView {
  const box = view.box ?? subject.box;
  const pad = new Pad(view.look, scale, box);
  const shift = pad.fromView([0, 0]);
  const onPaper = (curves: Curve[], layer: Layer) =>
    curves.map((curve) => ({ ...placedMark(curve, scale, shift), layer }));
  for (const solid of view.context ?? [])
    pad.add(onPaper(project({ look: view.look, solids: [solid] }).visible, "outline"));

  const { visible, hidden, cuts } = project(view);
  const hatched = cuts.filter(({ solid }) => view.solids[solid].cut === "hatched");
  for (const cut of cuts) {
    const loops = cut.loops.map((loop) => loop.map((point) => pad.fromView(point)));
    pad.add(cutFace(loops, view.solids[cut.solid].cut, hatched.indexOf(cut)));
  }
  pad.add([...onPaper(visible, view.layer ?? "visible"), ...onPaper(hidden, "hidden")]);
  view.dress?.(pad, view);
  for (const section of sections) addCuttingLine(pad, section, boxCentre(box));
  const caption = lettering("notes", view.label, [0, pad.extent.min[1] - 3], { anchor: [0.5, 1], size: TEXT.caption });
  pad.add([caption]);
  pad.extent = boxOf(pad.marks);
  const curves = [...visible, ...hidden];
  return {
    view,
    pad,
    snaps: () => snapsOf(pad, curves, subject.landmarks),
    placeOf: (key) => drawnPlace(pad, curves, key),
  };
}

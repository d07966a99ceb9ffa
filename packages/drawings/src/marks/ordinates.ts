import { formatNumber, type Mark, type Point2, type Vec3 } from "@toolroom/model";
import { axisOf } from "../projection/looks.ts";
import { datumMark, lettering, line, spreadOut } from "./basic.ts";
import type { Pad } from "./pad.ts";

/** mm between figures, and from the view to each bend of a jogged line. */
const PITCH = 4;
const BENDS = [3, 7, 8.5];

/** A coordinate to dimension. Its line reaches in to `from`, or else stops at the outline. */
export interface Ordinate {
  at: number;
  from?: Vec3;
}

export const coordinate = (mm: number): string => formatNumber(mm).replace("-", "−");

/** Dimensions from the datum, under a view and to its left. `along` gives those of one of the model's axes, if it has any. */
export function addOrdinates(pad: Pad, datum: Vec3, along: (axis: number) => Ordinate[] | undefined): void {
  for (const way of [0, 1]) {
    const axis = axisOf(pad.look, way)?.axis;
    if (axis === undefined) return;
    const ordinates = along(axis);
    if (!ordinates) continue;
    const edge = pad.body.min[1 - way];
    const point = (place: number, out: number): Point2 => (way === 0 ? [place, out] : [out, place]);
    const byText = new Map<string, { place: number; start: number }>();
    for (const { at, from } of [{ at: datum[axis] }, ...ordinates] as Ordinate[]) {
      const text = coordinate(at - datum[axis]);
      const start = Math.min(from ? pad.at(from)[1 - way] : edge, byText.get(text)?.start ?? Infinity);
      byText.set(text, { place: pad.at(datum.with(axis, at) as Vec3)[way], start });
    }
    const all = [...byText].sort((a, b) => a[1].place - b[1].place);
    const places = spreadOut(
      all.map(([, { place }]) => place),
      PITCH,
    );
    const [first, second, end] = BENDS.map((mm) => edge - mm);
    pad.add(
      all.flatMap(([text, { place, start }], i): Mark[] => [
        line(
          "dimensions",
          point(place, start - 1),
          point(place, first),
          point(places[i], second),
          point(places[i], end),
        ),
        lettering("dimensions", text === "0" ? `${"XYZ"[axis]} 0` : text, point(places[i], end - 0.8), {
          anchor: [1, 0.5],
          angle: way === 0 ? 90 : 0,
        }),
      ]),
    );
  }
  pad.add(datumMark(pad.at(datum)));
}

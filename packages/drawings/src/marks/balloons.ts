import { type Mark, type Point2, polar } from "@toolroom/model";
import { bearing } from "../plane.ts";
import { circle, dot, lettering, line, spreadOut, TEXT } from "./basic.ts";
import type { Pad } from "./pad.ts";

const RADIUS = 3.6;
const CLEAR = 13;

/** Numbered balloons in rows along the four sides, each by the side that its point is nearest. */
export function addBalloons(pad: Pad, balloons: { text: string; at: Point2 }[], isLeftTaken: boolean): void {
  const { min, max } = pad.body;
  const sideOf = ([x, y]: Point2) => {
    const gaps = [isLeftTaken ? Infinity : x - min[0], y - min[1], max[0] - x, max[1] - y];
    return gaps.indexOf(Math.min(...gaps));
  };
  // The columns come second, and stand clear of rows that have grown wider than the view.
  for (const side of [1, 3, 0, 2]) {
    const [across, along] = [side % 2, 1 - (side % 2)];
    const own = balloons.filter(({ at }) => sideOf(at) === side).sort((a, b) => a.at[along] - b.at[along]);
    const places = spreadOut(
      own.map(({ at }) => at[along] + 3),
      2 * RADIUS + 1.5,
    );
    const out =
      side < 2
        ? Math.min(min[across] - CLEAR, pad.extent.min[across] - RADIUS - 1)
        : Math.max(max[across] + CLEAR, pad.extent.max[across] + RADIUS + 1);
    pad.add(
      own.flatMap(({ text, at }, i): Mark[] => {
        const centre: Point2 = across === 0 ? [out, places[i]] : [places[i], out];
        return [
          dot("notes", at),
          line("dimensions", at, polar(centre, RADIUS, bearing(centre, at))),
          circle("notes", centre, RADIUS),
          lettering("notes", text, centre, { anchor: [0.5, 0.5], size: TEXT.usual + 0.5, most: 1.6 * RADIUS }),
        ];
      }),
    );
  }
}

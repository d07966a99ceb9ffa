import { boxesOverlap, cross, lerp, subtract, type Vec3 } from "@toolroom/model";
import type { Uv } from "../boundary/geometry.ts";
import { evenly, pairsOf } from "../boundary/interpolation.ts";
import { lengthOf, stopsOf } from "../boundary/outline.ts";
import { type Coedge, endOf, type Face, pointOn } from "../boundary/topology.ts";
import { boxAround } from "./leg.ts";

/** Where two chords cross, away from their ends. */
function crossingOf([a, b]: [Uv, Uv], [c, d]: [Uv, Uv]): Uv | undefined {
  const turn = cross(subtract(b, a), subtract(d, c))[2];
  const shares = [subtract(d, c), subtract(b, a)].map((way) => cross(subtract(c, a), way)[2] / turn);
  return shares.every((share) => share > 1e-3 && share < 1 - 1e-3) ? lerp(a, b, shares[0]) : undefined;
}

function chordsOf({ edge, trace }: Coedge) {
  const chords = pairsOf(stopsOf(edge)).flatMap(([from, to]) =>
    pairsOf(evenly(from, to, trace.straight ? 1 : 4).map(trace.at)),
  );
  return { edge, chords, box: boxAround(chords.flat(), 1e-9) };
}

/** The likeliest place of a face's fault: where its boundary doubles back or crosses itself, else its shortest edge. */
export function weakestIn({ surface, wires }: Face): Vec3 {
  const tip = wires.flatMap((wire) =>
    wire.filter(({ edge }, i) => wire.length > 1 && edge === wire[(i + 1) % wire.length].edge),
  )[0];
  if (tip) return endOf(tip).at;
  const sides = wires.flat().map(chordsOf);
  for (const [i, first] of sides.entries())
    for (const second of sides.slice(i + 1)) {
      if (first.edge === second.edge || !boxesOverlap(first.box, second.box)) continue;
      const [uv] = first.chords.flatMap((a) =>
        second.chords.map((b) => crossingOf(a, b)).filter((at) => at !== undefined),
      );
      if (uv) return surface.at(uv);
    }
  const [{ edge }] = sides.sort(
    (a, b) => Number(!a.edge.curve) - Number(!b.edge.curve) || lengthOf(a.edge) - lengthOf(b.edge),
  );
  return pointOn(edge, (edge.range[0] + edge.range[1]) / 2);
}

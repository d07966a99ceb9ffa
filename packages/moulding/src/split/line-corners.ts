import { distance, dot, normalize, subtract, type Vec3 } from "@toolroom/model";

/** Radians. No curve is meshed more coarsely. */
const KINK = 0.55;
/** mm. A shorter segment has no direction worth the name. */
const SPECK = 0.02;
/** mm by which a curve may bulge from its chord: among chords of a kind, and beside one `OUTSIZED` times longer. */
const [COARSE, FINE] = [0.15, 0.02];
const OUTSIZED = 3;

/** Which points of a closed line are true corners, or join a straight to a curve. The rest only mesh a curve. */
export function cornersOf(line: Vec3[]): boolean[] {
  const at = (i: number) => line[(i + line.length) % line.length];
  const beyondSpecks = (i: number, way: number) => {
    let steps = 1;
    while (steps < line.length && distance(at(i), at(i + way * steps)) < SPECK) steps++;
    return at(i + way * steps);
  };
  let last: Vec3 | undefined;
  return line.map((here, i) => {
    if (last && distance(last, here) < SPECK) return false;
    const [before, after] = [beyondSpecks(i, -1), beyondSpecks(i, 1)];
    const bend = Math.acos(Math.min(1, dot(normalize(subtract(here, before)), normalize(subtract(after, here)))));
    const [back, on] = [distance(before, here), distance(here, after)];
    // One short chord is only chance, as where two meshes cut each other.
    const way = back < on ? -1 : 1;
    const [short, long] = [Math.max(Math.min(back, on), distance(at(i + way), at(i + 2 * way))), Math.max(back, on)];
    const isCorner = bend > KINK || (long * bend) / 8 > (long > OUTSIZED * short ? FINE : COARSE);
    if (isCorner) last = here;
    return isCorner;
  });
}

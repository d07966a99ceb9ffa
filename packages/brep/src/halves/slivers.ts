import { distance, lerp, type Vec3 } from "@toolroom/model";
import { pairsOf } from "../boundary/interpolation.ts";
import { shareAlong } from "../boundary/nearest.ts";
import { lengthOf, pointsAlong } from "../boundary/outline.ts";
import { cached, type Edge, type Way } from "../boundary/topology.ts";

/** mm. No face is made that is narrower. */
const SLIVER = 0.008;

/** A face's loops, or a ruled face's four sides. */
type Border = Way[][];

function keepsBeside(way: Way, others: Way[]): boolean {
  const [own, theirs] = [[way], others].map((ways) => ways.flatMap(pointsAlong));
  const isBeside = (chain: Vec3[]) => (at: Vec3) =>
    pairsOf(chain).some(([a, b]) => distance(at, lerp(a, b, shareAlong(a, b, at))) < SLIVER);
  return theirs.every(isBeside(own)) && own.every(isBeside(theirs));
}

/** Without any edge that the border goes out along and straight back. */
function withoutSpurs(border: Border): Border {
  const ways = border.flat();
  const spur = ways.find(({ edge }, i) => ways.length > 1 && edge === ways[(i + 1) % ways.length].edge);
  return spur ? withoutSpurs(border.map((side) => side.filter(({ edge }) => edge !== spur.edge))) : border;
}

/** Drops each face that is only a sliver beside another, which takes on its far edges. */
export function absorbSlivers<Key>(given: Map<Key, Border>): Map<Key, Border> {
  const borders = new Map(given);
  const users = new Map<Edge, Set<Key>>();
  const enter = (key: Key, ways: Way[]) => {
    for (const { edge } of ways) cached(users, edge, () => new Set()).add(key);
  };
  for (const [key, border] of borders) enter(key, border.flat());
  const pending = [...borders.keys()];
  for (const key of pending) {
    const loop = withoutSpurs(borders.get(key) ?? []).flat();
    const beyond = ({ edge }: Way) => [...(users.get(edge) ?? [])].find((other) => other !== key && borders.has(other));
    const [longest] = loop.filter(beyond).sort((a, b) => lengthOf(b.edge) - lengthOf(a.edge));
    if (loop.length === 0) borders.delete(key);
    const [at, neighbour] = [loop.indexOf(longest), longest && beyond(longest)];
    const rest = [...loop.slice(at + 1), ...loop.slice(0, at)];
    if (!neighbour || rest.length === 0 || !keepsBeside(longest, rest)) continue;
    const taken = (borders.get(neighbour) ?? []).map((side) =>
      side.flatMap((way) => (way.edge === longest.edge ? rest : way)),
    );
    borders.delete(key);
    borders.set(neighbour, withoutSpurs(taken));
    enter(neighbour, rest);
    pending.push(neighbour);
  }
  return borders;
}

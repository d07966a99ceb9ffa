import type { Post } from "./layout.ts";
import { across, adjoin, directionOf, isChord, type Sweep } from "./sweep.ts";
import { LEAST_FLAT, type Outlook, offersOf } from "./sweep-offers.ts";

/** mm across a face that is no sliver. */
const LEAST_FACE = 0.25;
/** Costs, counted in faces: of a plateau's corner, of a sliver, and of a curve's crest that is taken for a plane. */
const [CORNER, SLIVER, CREST] = [1.5, 4, 0.3];

interface Way {
  cost: number;
  quarter: number;
  /** mm across its last face so far. */
  width: number;
  /** Its last sweep, and the way up to that. */
  last?: { sweep: Sweep; before: Way };
}

/**
 * The cheapest way to carry a run of posts outwards in four directions, as a shortest path. Level stretches need no
 * sweep, and neither do the wedges between two directions: they are planes. A chord passes what cannot be extruded.
 */
export function sweepsOf(posts: Post[], outlook: Outlook): { sweeps: Sweep[]; cost: number } | undefined {
  const { bearing, closed } = outlook;
  const { moves, flats, first } = offersOf(posts, outlook);
  const end = posts.length - 1;
  // A way whose last face is still a sliver is kept apart: it may yet pay for that.
  const ways = posts.map(() => new Map<number, Way>());
  const arrive = (at: number, way: Way) => {
    const key = way.quarter + (way.width < LEAST_FACE ? 0.5 : 0);
    if (way.cost < (ways[at].get(key)?.cost ?? Infinity)) ways[at].set(key, way);
  };
  const costOfFace = (width: number) => (width < LEAST_FACE ? SLIVER : 0);
  const widthOf = ({ from, to, quarter }: Sweep) => {
    const [a, b, out] = [posts[from].at, posts[to].at, directionOf(bearing, quarter)];
    return Math.hypot(across(b, out) - across(a, out), b[2] - a[2]);
  };
  arrive(0, { cost: 0, quarter: first, width: Infinity });
  for (let i = 0; i < end; i++)
    for (const way of ways[i].values()) {
      const [flat, last] = [flats[i], way.last?.sweep];
      if (flat !== undefined)
        arrive(i + 1, {
          ...way,
          cost: way.cost + costOfFace(way.width) + (flat < LEAST_FLAT ? CREST : 0),
          width: Infinity,
        });
      for (const { sweep, cost } of moves[i]) {
        const { to, quarter } = sweep;
        if (quarter < way.quarter) continue;
        const goesOn =
          last && adjoin(last, sweep) && !posts[i].corner && !isChord(posts, last) && !isChord(posts, sweep);
        const wedge = last?.to === i && quarter > way.quarter ? (posts[i].corner ? 1 : 2) : 0;
        const level =
          last && last.to < i && quarter === way.quarter ? costOfFace(widthOf({ from: last.to, to: i, quarter })) : 0;
        const corners = last && !closed ? CORNER * (quarter - way.quarter) : 0;
        arrive(to, {
          cost: way.cost + cost + corners + (goesOn ? 0 : costOfFace(way.width) + wedge + level),
          quarter,
          width: widthOf(sweep) + (goesOn ? way.width : 0),
          last: { sweep, before: way },
        });
      }
    }
  const [best] = [...ways[end].values()].sort((a, b) => a.cost - b.cost);
  if (!best) return undefined;
  const sweeps: Sweep[] = [];
  for (let { last } = best; last; last = last.before.last) sweeps.push(last.sweep);
  return { sweeps: sweeps.reverse(), cost: best.cost };
}

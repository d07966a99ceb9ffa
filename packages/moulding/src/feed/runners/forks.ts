// Places here are in the plan of the side that the melt comes from: X out towards the sprue, and Y along that side.
import type { Point2 } from "@toolroom/model";

/** Where a gate takes its melt. */
export interface Outlet {
  at: Point2;
  /** Of the impression's melt. */
  share: number;
  /** mm of runner that it resists as. */
  length: number;
}

/** A straight runner, in the direction of the flow. */
export interface Branch {
  from: Point2;
  to: Point2;
  /** Its diameter, over that of a runner to one gate. */
  size: number;
  /** The gates that it feeds, by their places in the list. */
  gates: number[];
  /** An arm leaves a fork. A leg turns from the end of an arm towards the product. */
  kind: "arm" | "leg";
}

/** The runners between an impression's own and its gates. */
export interface Forks {
  /** Where its own ends. */
  hub: Point2;
  branches: Branch[];
}

export interface Routing {
  /** mm between the middles of two runners. */
  room: number;
  /** The melt's power-law index. */
  index: number;
  /** The least X for a row of runners between two Ys. With none, runners go straight to their gates. */
  row?(from: number, to: number): number;
}

interface Tree extends Forks {
  gates: number[];
  share: number;
  /** From the hub to any of its gates, in mm of the runner to one gate that carries all the melt. */
  loss: number;
}

/** An arm that would be starved is made thicker by these, in turn. None is made thinner: it would freeze before the product is packed. */
const THICKER = [1, 1.12, 1.25, 1.4, 1.6];

export const apart = (a: Point2, b: Point2): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Each fork halves the flow, and ∛2 keeps the shear rate. */
export const sizeFor = (gates: number): number => Math.cbrt(gates);

/** Feeds two trees from one fork, which lies where the melt loses as much on its way to either. */
function joined(trees: Tree[], { room, index, row }: Routing): Tree {
  const hubs = trees.map(({ hub }) => hub);
  const level = row && Math.ceil(Math.max(row(hubs[0][1], hubs[1][1]), ...hubs.map(([x]) => x + room)));
  const ends = hubs.map((hub): Point2 => (level === undefined ? hub : [level, hub[1]]));
  const span = apart(ends[0], ends[1]);
  const sized = (thicker: number[]) => {
    const sizes = trees.map(({ gates }, k) => sizeFor(gates.length) * thicker[k]);
    // Along a round channel, Δp goes as Qⁿ / d^(1 + 3n).
    const each = trees.map(({ share }, k) => share ** index / sizes[k] ** (1 + 3 * index));
    const beyond = trees.map(({ loss }, k) => loss + each[k] * apart(ends[k], hubs[k]));
    return { sizes, each, beyond, at: (beyond[1] - beyond[0] + each[1] * span) / (each[0] + each[1]) };
  };
  const least = Math.min(room, span / 2);
  const starved = sized([1, 1]).at < span / 2 ? 0 : 1;
  const tries = THICKER.map((by) => sized(starved === 0 ? [by, 1] : [1, by]));
  const off = ({ at }: { at: number }) => Math.max(0, least - at, at - (span - least));
  const { sizes, each, beyond, at } = tries.reduce((best, next) => (off(next) < off(best) - 0.25 ? next : best));
  const along = Math.max(least, Math.min(span - least, span / 2 + Math.round(2 * at - span) / 2));
  const [x, y] = [0, 1].map((k) => ends[0][k] + ((ends[1][k] - ends[0][k]) * along) / span);
  const own = trees.flatMap(({ gates, hub, branches }, k): Branch[] => [
    { from: [x, y], to: ends[k], size: sizes[k], gates, kind: "arm" },
    ...(level === undefined ? [] : [{ from: ends[k], to: hub, size: sizes[k], gates, kind: "leg" as const }]),
    ...branches,
  ]);
  return {
    hub: [x, y],
    branches: own,
    gates: trees.flatMap(({ gates }) => gates),
    share: trees[0].share + trees[1].share,
    loss: (beyond[0] + beyond[1] + each[0] * along + each[1] * (span - along)) / 2,
  };
}

/** Halves the gates again and again: along the side for rows, and otherwise across their wider spread. */
export function forksTo(outlets: Outlet[], routing: Routing): Forks {
  const grown = (gates: number[]): Tree => {
    const { at, share, length } = outlets[gates[0]];
    if (gates.length === 1) return { hub: at, branches: [], gates, share, loss: length * share ** routing.index };
    const along = (k: number) => gates.toSorted((a, b) => outlets[a].at[k] - outlets[b].at[k]);
    const spread = (k: number) => outlets[along(k)[gates.length - 1]].at[k] - outlets[along(k)[0]].at[k];
    const k = routing.row || spread(1) >= spread(0) ? 1 : 0;
    const sorted = along(k);
    const gapAt = (cut: number) => outlets[sorted[cut]].at[k] - outlets[sorted[cut - 1]].at[k];
    const [fewer, more] = [Math.floor(gates.length / 2), Math.ceil(gates.length / 2)];
    const cut = gapAt(more) > gapAt(fewer) ? more : fewer;
    return joined([grown(sorted.slice(0, cut)), grown(sorted.slice(cut))], routing);
  };
  const { hub, branches } = grown([...outlets.keys()]);
  return { hub, branches };
}

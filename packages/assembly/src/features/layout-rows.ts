import { groupBy, type Point2 } from "@toolroom/model";

// Rows of any inserts beside one lane or two, and the runners that reach them. A lane runs along Y.

/** The room for the runner that joins two lanes. */
export const BAR = 24;

/** Rows are counted from 0: even ones lie on the +X side of their lane, and the first two at the lane nearest +X. */
export interface RowPlace {
  row: number;
  /** The Y of the middle of its gates. */
  along: number;
}

/** One pair of inserts, turned so that its runners come from −X. */
export interface Block {
  depth: number;
  breadth: number;
  /** From its middle to that of its gates. */
  shift: number;
  /** The Y of each impression's runner, from the middle of them. */
  gates: number[];
  /** Where a person has put it. */
  place?: RowPlace;
}

export interface RowSpacing {
  lanes: number;
  lane: number;
  edge: number;
  web: number;
  back: number;
  /** One runner along each lane, in place of forks. */
  isStraight: boolean;
}

/** A straight runner, from its end that is nearer the sprue. */
export interface Run {
  from: Point2;
  to: Point2;
  /** How many runners the melt has been through before it, and how many impressions it feeds. */
  depth: number;
  feeds: number;
}

interface Leaf {
  way: number;
  y: number;
}

const SAME = 1e-6;

export const wayOf = (row: number): number => (row % 2 === 0 ? 1 : -1);

/** The Y of each of a row's blocks, with the first gate at `-reach` and the last at `reach`. Any room to spare is in the middle. */
function packRow(blocks: Block[], way: number, web: number, gap: number | undefined) {
  const [lower, upper] = [blocks.slice(0, Math.ceil(blocks.length / 2)), blocks.slice(Math.ceil(blocks.length / 2))];
  /** From the outermost gate inwards, to each block's gates and to the last one's edge. */
  const inwards = (half: Block[], sign: number) => {
    let edge: number | undefined;
    const places = half.map(({ breadth, shift, gates }) => {
      const at = edge === undefined ? Math.max(...gates) : edge + web + breadth / 2 + sign * way * shift;
      edge = at + breadth / 2 - sign * way * shift;
      return at;
    });
    return { places, edge: edge ?? 0 };
  };
  const [below, above] = [inwards(lower, 1), inwards(upper.toReversed(), -1)];
  const closed = upper.length > 0 ? (below.edge + web + above.edge) / 2 : (below.places[0] ?? 0);
  return {
    reach: gap === undefined ? closed : Math.max(below.edge, above.edge) + gap / 2,
    at: (reach: number) => [...below.places.map((mm) => mm - reach), ...above.places.map((mm) => reach - mm).reverse()],
  };
}

/** Each goes to the shortest row so far, so that the clamp force stays about the sprue. */
function placesOf(blocks: Block[], { lanes, web }: RowSpacing): RowPlace[] {
  const rows = Array.from({ length: 2 * lanes }, (): Block[] => []);
  const lengthOf = (row: Block[]) => row.reduce((sum, { breadth }) => sum + breadth + web, 0);
  // With two lanes, rows that are opposite about the sprue fill together.
  const inTurn = lanes > 1 ? [0, 3, 1, 2].map((row) => rows[row]) : rows;
  for (const block of blocks) inTurn.reduce((a, b) => (lengthOf(b) < lengthOf(a) - SAME ? b : a)).push(block);
  const packed = rows.map((row, i) => packRow(row, wayOf(i), web, lanes > 1 ? Math.max(web, BAR) : undefined));
  const reach = Math.max(...packed.map((row) => row.reach));
  return blocks.map((block) => {
    const row = rows.findIndex((each) => each.includes(block));
    const place = block.place ?? { row, along: packed[row].at(reach)[rows[row].indexOf(block)] };
    return { ...place, row: place.row % rows.length };
  });
}

const middleOf = (leaves: Leaf[]) =>
  (Math.min(...leaves.map(({ y }) => y)) + Math.max(...leaves.map(({ y }) => y))) / 2;
const about = (leaves: Leaf[], root: number): Leaf[][] => [...groupBy(leaves, ({ y }) => y > root + SAME).values()];
const isAt = (leaves: Leaf[], root: number) => leaves.every(({ y }) => Math.abs(y - root) < SAME);
const bySide = (leaves: Leaf[]): Leaf[][] => [...groupBy(leaves, ({ way }) => way).values()];

/** What a runner that comes in at `root` leads on to: both halves, or first the middle of them all. */
const onFrom = (leaves: Leaf[], root: number): Leaf[][] =>
  Math.abs(middleOf(leaves) - root) < SAME ? about(leaves, root) : [leaves];

/** How many runners must lie side by side, from a fork at `root` to the last before these gates. */
const tiersFor = (leaves: Leaf[], root: number): number =>
  isAt(leaves, root) ? 0 : 1 + Math.max(...onFrom(leaves, root).map((half) => tiersFor(half, middleOf(half))));

/** The halves of a lane, each with the place where it leaves the lane's middle for both sides. */
const halvesOf = (leaves: Leaf[]) => about(leaves, 0).map((half) => ({ half, root: middleOf(half) }));

/**
 * Every fork is at the middle of the gates that it feeds. By induction the way to each of them is then half their span,
 * so all are as far from the sprue, however many they are and however they are spaced.
 */
function forks(leaves: Leaf[], centre: number, first: number, tiers: number, step: number): Run[] {
  const runs: Run[] = [];
  const run = (from: Point2, to: Point2, depth: number, feeds: number) => {
    if (Math.hypot(to[0] - from[0], to[1] - from[1]) > SAME) runs.push({ from, to, depth, feeds });
  };
  const outwards = (own: Leaf[], root: number, tier: number) => {
    const x = (n: number) => centre + own[0].way * n * step;
    const [depth, isLast] = [first + 1 + 2 * tier, isAt(own, root)];
    run([x(tier), root], [x(isLast ? tiers : tier + 1), root], depth, own.length);
    for (const half of isLast ? [] : onFrom(own, root)) {
      run([x(tier + 1), root], [x(tier + 1), middleOf(half)], depth + 1, half.length);
      outwards(half, middleOf(half), tier + 1);
    }
  };
  for (const { half, root } of halvesOf(leaves)) {
    run([centre, 0], [centre, root], first, half.length);
    for (const side of bySide(half)) outwards(side, root, 0);
  }
  return runs;
}

const straight = (leaves: Leaf[], centre: number, depth: number): Run[] =>
  about(leaves, 0).flatMap((half): Run[] => {
    const end = half.reduce((far, { y }) => (Math.abs(y) > Math.abs(far) ? y : far), 0);
    return Math.abs(end) > SAME ? [{ from: [centre, 0], to: [centre, end], depth, feeds: half.length }] : [];
  });

export function planRows(blocks: Block[], spacing: RowSpacing) {
  const { lanes, lane, edge, back, isStraight } = spacing;
  const places = placesOf(blocks, spacing);
  const apart = lanes > 1 ? lane + 2 * Math.max(...blocks.map(({ depth }) => depth)) + back : 0;
  const centreOf = (row: number) => (row < 2 ? apart : -apart) / 2;
  const gates = blocks.flatMap(({ gates }, i) =>
    gates.map((y) => ({ centre: centreOf(places[i].row), way: wayOf(places[i].row), y: places[i].along + y })),
  );
  const needed = (leaves: Leaf[]) =>
    halvesOf(leaves).flatMap(({ half, root }) => bySide(half).map((side) => tiersFor(side, root)));
  const byLane = groupBy(gates, ({ centre }) => centre);
  const tiers = isStraight ? 0 : Math.max(...[...byLane.values()].flatMap(needed));
  const aside = tiers > 0 ? lane / 2 - edge : 0;
  const runs = [...byLane].flatMap(([centre, leaves]): Run[] => [
    ...(apart > 0 ? [{ from: [0, 0] as Point2, to: [centre, 0] as Point2, depth: 0, feeds: leaves.length }] : []),
    ...(isStraight ? straight(leaves, centre, 1) : forks(leaves, centre, 1, tiers, aside / Math.max(1, tiers))),
  ]);
  return {
    ...{ places, runs, tiers, aside, apart },
    /** Where each block's own runners leave the last of the trunk. */
    junctions: places.map(({ row, along }): Point2 => [centreOf(row) + wayOf(row) * aside, along]),
    reach: Math.max(...gates.map(({ y }) => Math.abs(y))),
  };
}

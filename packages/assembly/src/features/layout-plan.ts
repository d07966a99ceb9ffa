import {
  compose,
  type Frame,
  frameOf,
  groupBy,
  type Point2,
  placePoint,
  toDegrees,
  translation,
} from "@toolroom/model";
import { BAR, type Block, planRows, type RowPlace, type Run, wayOf } from "./layout-rows.ts";

/** mm of runner from one ejector to the next, for their heads. */
const BETWEEN_PINS = 15;

export const MOST_CAVITIES = 64;
/** Rows on runners that fork as an H, rows on one straight runner, and a circle. */
export const ARRANGEMENTS = ["rows", "line", "circle"] as const;
export type Arrangement = (typeof ARRANGEMENTS)[number];

/** One product's cavities. Lengths are millimetres and angles degrees. */
export interface Cavities {
  cavities: number;
  /** How many impressions lie in each pair of inserts, in a row along the runner, and how far apart. */
  share: number;
  pitch: number;
  /** The inserts' width and length. */
  insert: Point2;
  /** In an impression's coordinates. */
  gate: Point2;
  /** The side of the inserts that faces the runner, from their X. */
  side: number;
  /** By pair of inserts: where a person has put it. */
  places?: (RowPlace | undefined)[];
}

/** What a layout is worked out from. */
export interface LayoutInputs {
  products: Cavities[];
  arrangement: Arrangement;
  /** For one cavity: from the sprue to the gate. Absent: the sprue is in a lane beside the inserts. */
  lead?: number;
  /** Between two facing rows, and how many such there are. */
  lane: number;
  lanes: number;
  /** From a lane's edge to the nearest runner along it. */
  edge: number;
  /** Between neighbours in a row, and between rows that stand back to back. */
  web: number;
  back: number;
  /** Of the whole about the sprue. */
  turn: number;
}

/** Straight runners that are alike, each along the X of its frame. */
interface Branches {
  length: number;
  frames: Frame[];
  /** The impressions beyond each. */
  feeds: number;
  /** Whether there is room for it to run on as a cold slug well, and for an ejector under its end. */
  hasWell: boolean;
  isPinned: boolean;
}

export interface PlacedCavities {
  /** Each takes the inserts from the mould's axis to their place. */
  inserts: Frame[];
  /** The same for the impressions, insert by insert. */
  frames: Frame[];
  /** From an impression's axis, along `side`, to where its own runner leaves the trunk. */
  approach: number;
}

export interface LayoutPlan {
  products: PlacedCavities[];
  /** From the sprue outwards. */
  trunk: Branches[];
  /** mm of it on the longest way from the sprue, and how many runners lie beside the middle one on either side. */
  way: number;
  tiers: number;
  /** The land that carries the runners between the inserts: one strip or two, a bar between two, or a disc. */
  land: { length: number; apart: number; bar: number; disc: number };
}

/** Before the whole is turned. A junction is where the middle of a pair of inserts' runners leave the trunk, along its X. */
type Arranged = Omit<LayoutPlan, "products"> & { junctions: Frame[]; approachOf(block: Block): number };

const turned = (degrees: number, origin: Point2 = [0, 0]): Frame => frameOf([...origin, 0], [0, 0, degrees]);

/** It turns the inserts so that the runner comes from −X. */
const facing = ({ side }: Cavities): Frame => turned(180 - side);

function blocksOf(product: Cavities): Block[] {
  const { cavities, share, pitch, insert, gate, side, places = [] } = product;
  const [depth, breadth] = side % 180 === 0 ? insert : [insert[1], insert[0]];
  const [, shift] = placePoint(facing(product), [...gate, 0]);
  const gates = Array.from({ length: share }, (_, i) => (i - (share - 1) / 2) * pitch);
  return Array.from({ length: cavities / share }, (_, i) => ({ depth, breadth, shift, gates, place: places[i] }));
}

const landOf = (blocks: Block[]): LayoutPlan["land"] => ({
  length: Math.max(...blocks.map(({ breadth, shift }) => breadth + 2 * Math.abs(shift))),
  ...{ apart: 0, bar: 0, disc: 0 },
});

/** Each has its own runner from the sprue. */
function radial(blocks: Block[], { lane, web }: LayoutInputs): Arranged {
  const [count, land] = [blocks.length, landOf(blocks)];
  const needed = count <= 2 ? 0 : (land.length + web) / 2 / Math.tan(Math.PI / count);
  const inner = Math.ceil(Math.max(lane / 2, needed) - 1e-9);
  return {
    ...{ trunk: [], way: 0, tiers: 0 },
    junctions: blocks.map((_, i) => turned((360 * i) / count)),
    approachOf: ({ depth }) => inner + depth / 2,
    land: { ...land, disc: count <= 2 ? 0 : 2 * inner + 8 },
  };
}

/** 4, 8 or 16 that are alike. Each level forks in two at the end of every runner of the one before. */
function doubled(blocks: Block[], { lane, edge, web, back }: LayoutInputs): Arranged {
  const [count, [{ depth, breadth, shift }]] = [blocks.length, blocks];
  const pitch = breadth + web;
  const aside = count > 4 ? lane / 2 - edge : 0;
  const apart = count > 8 ? lane + 2 * depth + back : 0;
  const spread = count > 8 ? Math.max(0, BAR + 2 * Math.abs(shift) - web) / 2 : 0;
  const steps = [
    [apart / 2, 0],
    [count > 4 ? pitch + spread : 0, 90],
    [aside, 0],
    [pitch / 2, 90],
  ].filter(([length]) => length > 0);
  let ends: Point2[] = [[0, 0]];
  const trunk = steps.map(([length, bearing], level) => {
    const frames = ends.flatMap((end) => [turned(bearing, end), turned(bearing + 180, end)]);
    ends = frames.map((frame) => placePoint(frame, [length, 0, 0])).map(([x, y]) => [x, y]);
    return { length, frames, feeds: count / frames.length, hasWell: true, isPinned: level < steps.length - 2 };
  });
  return {
    ...{ trunk, way: steps.reduce((sum, [length]) => sum + length, 0), tiers: Number(aside > 0) },
    junctions: ends.flatMap(([x, y]) => {
      const outwards = Math.sign(x - (Math.sign(x) * apart) / 2);
      return (aside > 0 ? [outwards] : [1, -1]).map((way) => turned(way > 0 ? 0 : 180, [x, y]));
    }),
    approachOf: () => lane / 2 - aside + depth / 2,
    land: { length: 2 * Math.max(...ends.map(([, y]) => y)) + 40, apart, bar: apart > 0 ? BAR : 0, disc: 0 },
  };
}

const lengthOf = ({ from, to }: Run): number => Math.hypot(to[0] - from[0], to[1] - from[1]);

function inRows(blocks: Block[], inputs: LayoutInputs): Arranged {
  // Forks at places chosen by hand would need jogs of a few millimetres.
  const spacing = { ...inputs, isStraight: inputs.arrangement === "line" || blocks.some(({ place }) => place) };
  const { places, junctions, runs, tiers, aside, apart, reach } = planRows(blocks, spacing);
  const inOrder = runs.toSorted((a, b) => a.depth - b.depth || b.feeds - a.feeds);
  const levels = groupBy(inOrder, (run) => `${run.depth} ${run.feeds} ${lengthOf(run).toFixed(3)}`);
  return {
    trunk: [...levels.values()].map((alike) => {
      const [{ depth, feeds }] = alike;
      // Odd depths run along a lane. One that crosses it ends beside the next runner out.
      const hasWell = depth === 0 || depth % 2 === 1;
      return {
        ...{
          length: lengthOf(alike[0]),
          feeds,
          hasWell,
          isPinned: hasWell && depth < 2 * tiers && lengthOf(alike[0]) >= BETWEEN_PINS,
        },
        frames: alike.map(({ from, to }) => turned(toDegrees(Math.atan2(to[1] - from[1], to[0] - from[0])), from)),
      };
    }),
    ...{ way: apart / 2 + reach + aside, tiers },
    junctions: junctions.map((at, i) => turned(wayOf(places[i].row) > 0 ? 0 : 180, at)),
    approachOf: ({ depth }) => inputs.lane / 2 - aside + depth / 2,
    land: { length: 2 * reach + 40, apart, bar: apart > 0 ? BAR : 0, disc: 0 },
  };
}

function arrange(blocks: Block[], inputs: LayoutInputs): Arranged {
  const { products, arrangement, lead } = inputs;
  const [first] = products;
  if (blocks.length === 1 && first.share === 1 && lead !== undefined) {
    const [gateX] = placePoint(facing(first), [...first.gate, 0]);
    return { ...radial(blocks, inputs), approachOf: () => lead - gateX };
  }
  if (products.some(({ share }) => share > 1)) return inRows(blocks, inputs);
  if (arrangement === "circle") return radial(blocks, inputs);
  if (blocks.some(({ place }) => place)) return inRows(blocks, inputs);
  if (blocks.length <= 2) return radial(blocks, inputs);
  const isDoubled = products.length === 1 && arrangement === "rows" && [4, 8, 16].includes(blocks.length);
  return (isDoubled ? doubled : inRows)(blocks, inputs);
}

export function planLayout(inputs: LayoutInputs): LayoutPlan {
  const owned = inputs.products.map(blocksOf);
  const blocks = owned.flat();
  const { junctions, approachOf, trunk, ...rest } = arrange(blocks, inputs);
  const whole = turned(inputs.turn);
  return {
    ...rest,
    trunk: trunk.map((level) => ({ ...level, frames: level.frames.map((frame) => compose(whole, frame)) })),
    products: inputs.products.map((product, i) => {
      const [[{ shift, gates }], approach] = [owned[i], approachOf(owned[i][0])];
      const at = (block: Block, y: number) =>
        compose(
          compose(whole, junctions[blocks.indexOf(block)]),
          compose(translation([approach, y - shift, 0]), facing(product)),
        );
      return {
        inserts: owned[i].map((block) => at(block, 0)),
        frames: owned[i].flatMap((block) => gates.map((y) => at(block, y))),
        approach,
      };
    }),
  };
}

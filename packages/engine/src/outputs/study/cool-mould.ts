import { likelyMetal, metalsOf, processFor } from "@toolroom/assembly";
import { meshBox, placeMesh, TriangleTree } from "@toolroom/geometry";
import {
  type Box,
  boxesOverlap,
  compose,
  conductivityOf,
  IDENTITY,
  InputError,
  invert,
  type Mesh,
  type Plastic,
  placeBox,
  unionBox,
} from "@toolroom/model";
import {
  circuitOf,
  drillingsOf,
  groupsOf,
  isFed,
  LITRE_A_MINUTE,
  linesIn,
  pressureDrop,
  runningOf,
} from "@toolroom/moulding";
import {
  blockOf,
  coarsestFor,
  cool,
  Grid,
  mouldingOf,
  type Piece,
  pieceOf,
  type Skins,
  steelOn,
  type WaterCircuit,
} from "@toolroom/simulation";
import type { BuiltMould } from "../exports/models.ts";

/** mm of the moving half that are kept below the lowest water or plastic. */
const BELOW = 30;
const CELLS = { usual: 200_000, most: 800_000 };
/** For the product, one in so many cells. */
const SPOTS = { product: 16, feed: 1500 };

interface Shot {
  /** In the first impression's place. */
  product: Skins;
  /** What sets of it with each shot. */
  feed?: Mesh;
  /** s of the cycle that are not cooling. */
  otherTime: number;
}

/** The plates, as far down as heat matters, and any water that lies outside them. */
function boxOf({ build }: BuiltMould, circuits: WaterCircuit[], product: Mesh): Box {
  const steel = build.parts.filter(({ category }) => category === "plate" || category === "insert");
  const ends = circuits.flatMap(({ lines }) => lines.flatMap(({ from, to }) => [from, to]));
  const { min, max } = unionBox([
    ...steel.map(({ frame, box }) => placeBox(frame, box)),
    ...ends.map((at) => ({ min: at, max: at })),
  ]);
  const lowest = Math.min(meshBox(product).min[2], ...ends.map(([, , z]) => z));
  return { min: [min[0], min[1], Math.max(min[2], lowest - BELOW)], max };
}

/** Fittings are left out, since the water's lines are laid over their places. */
function piecesIn({ assembly, build, meshOf }: BuiltMould, within: Box): Piece[] {
  const metals = metalsOf(assembly);
  const instances = new Map(assembly.instances.map((instance) => [instance.id, instance]));
  return build.parts.flatMap(({ id, mesh, frame, box }) => {
    const instance = instances.get(id);
    if (!instance || instance.role === "cooling" || !boxesOverlap(placeBox(frame, box), within)) return [];
    return pieceOf(placeMesh(meshOf(mesh), frame), conductivityOf(likelyMetal(metals, instance.material)));
  });
}

/** The build's circuits, in its order, each at the flow that the build advises for its half. */
function waterOf({ assembly, build }: BuiltMould, celsius: number) {
  return groupsOf(drillingsOf(assembly)).map((group) => {
    const circuit = circuitOf(group);
    const advised = build.calculations.find(({ id }) => id === `${circuit.side}-flow`)?.value ?? 0;
    const flow = isFed(group) ? LITRE_A_MINUTE * advised : 0;
    if (flow === 0) return { flow, lines: [], drop: 0 };
    return {
      flow,
      lines: linesIn(group, flow / circuit.branches, celsius),
      drop: pressureDrop(circuit, flow, celsius),
    };
  });
}

/** With as many cells as its water lines need. */
function gridFor(box: Box, impressions: Box[], circuits: WaterCircuit[]): Grid {
  for (let cells = CELLS.usual; ; cells *= 2) {
    const grid = new Grid(box, impressions, cells);
    if (cells >= CELLS.most || grid.size <= coarsestFor(circuits)) return grid;
  }
}

/**
 * Cools every impression and the feed in the mould's own steel, with water that enters at the process's mould
 * temperature. `steel` is the °C at each triangle of the product.
 */
export function coolMould(mould: BuiltMould, plastic: Plastic, { product, feed, otherTime }: Shot, cells?: number) {
  const { assembly, build, meshOf } = mould;
  const running = runningOf(plastic, processFor(assembly, plastic), otherTime);
  const circuits = waterOf(mould, running.water);
  if (circuits.every(({ lines }) => lines.length === 0))
    throw new InputError("No circuit has water flowing through it.");
  const [first] = build.impressions;
  const frames = build.impressions.map(({ frame }, i) => (i === 0 ? IDENTITY : compose(frame, invert(first.frame))));
  // The filling's mesh is thinned, and would stand off the steel.
  const mesh = placeMesh(meshOf(build.products[0].mesh), first.frame);
  const [box, fine] = [boxOf(mould, circuits, mesh), frames.map((frame) => placeBox(frame, meshBox(mesh)))];
  const block = blockOf(
    cells ? new Grid(box, fine, cells) : gridFor(box, fine, circuits),
    piecesIn(mould, box),
    mouldingOf(mesh, new TriangleTree(mesh), Math.ceil((cells ?? CELLS.usual) / SPOTS.product)),
    frames,
    feed && mouldingOf(feed, new TriangleTree(feed), SPOTS.feed),
  );
  const cooled = cool(block, circuits, running);
  const report = {
    ...cooled.report,
    circuits: cooled.report.circuits.map((each, i) => ({
      ...each,
      flow: circuits[i].flow / LITRE_A_MINUTE,
      pressureDrop: circuits[i].drop,
    })),
  };
  return { report, steel: steelOn(block, cooled, product.mesh) };
}

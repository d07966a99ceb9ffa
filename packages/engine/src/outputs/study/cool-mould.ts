import { likelyMetal, metalsOf } from "@toolroom/assembly";
import { meshBox, placeMesh } from "@toolroom/geometry";
import {
  type Box,
  boxesOverlap,
  compose,
  IDENTITY,
  InputError,
  invert,
  type Mesh,
  type Metal,
  type Plastic,
  placeBox,
  processOf,
  unionBox,
} from "@toolroom/model";
import { cool, type Piece, type Skins, skinsOf, type WaterCircuit } from "@toolroom/simulation";
import type { BuiltMould } from "../exports/models.ts";
import { waterOf } from "./water-lines.ts";

/** W/(m·K), by what a metal cuts like. Generic. */
const CONDUCTIVITY: Record<Metal["cutting"], number> = { unalloyed: 50, alloy: 32, hardened: 24.5, aluminium: 130 };
/** mm of the moving half that are kept below the lowest water or plastic. */
const BELOW = 30;
const FEED_TRIANGLES = 3000;

interface Shot {
  /** In the first impression's place. */
  product: Skins;
  feed: Mesh;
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
    const { cutting } = likelyMetal(metals, instance.material);
    return { mesh: placeMesh(meshOf(mesh), frame), conductivity: CONDUCTIVITY[cutting] };
  });
}

/** Cools every impression and the feed in the mould's own steel, with water that enters at the plastic's mould temperature. */
export function coolMould(mould: BuiltMould, plastic: Plastic, { product, feed, otherTime }: Shot, cells?: number) {
  const { assembly, build } = mould;
  const { melt, eject, mould: water, heat, diffusivity } = processOf(plastic);
  const circuits = waterOf(assembly, build, water);
  if (circuits.every(({ lines }) => lines.length === 0))
    throw new InputError("No circuit has water flowing through it.");
  const box = boxOf(mould, circuits, product.mesh);
  const fromFirst = invert(build.impressions[0].frame);
  return cool({
    ...{ box, circuits, product, melt, eject, water, otherTime, cells },
    pieces: piecesIn(mould, box),
    frames: build.impressions.map(({ frame }, i) => (i === 0 ? IDENTITY : compose(frame, fromFirst))),
    feed: skinsOf(feed, [], FEED_TRIANGLES),
    plastic: { density: plastic.density, heat, diffusivity },
  });
}

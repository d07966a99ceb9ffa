import { type InstanceId, memberOf } from "../design/ids.ts";
import type { BuiltPress } from "../design/press.ts";
import type { WaivedFinding, Waiver } from "../design/waiver.ts";
import type { Box } from "../geometry/box.ts";
import type { Frame } from "../geometry/frame.ts";
import type { Vec3 } from "../geometry/vector.ts";
import type { BomLine } from "./bom.ts";
import type { Calculation } from "./calculation.ts";
import type { Circuit } from "./cooling.ts";
import type { Finding } from "./finding.ts";
import type { Setup } from "./machining.ts";
import type { ProductMeasurements } from "./measurements.ts";
import type { Motion } from "./motion.ts";
import type { BuiltProduct, BuiltSplit } from "./product.ts";

/** One instance of a part in the closed mould, with its pockets cut. */
export interface BuiltPart {
  id: InstanceId;
  object: string;
  name: string;
  category: string;
  /** Content hash of the mesh, which is in the part's own coordinates. */
  mesh: string;
  frame: Frame;
  /** Around the part before pockets, in its own coordinates. */
  box: Box;
  /** mm³ */
  volume: number;
  /** The channels that follow the parting surface in it. They are part of its moulded shape, and not pockets. */
  grooves?: string[];
}

/** Where the melt enters an impression. */
export interface BuiltGate {
  /** The id of the channel that it comes by. */
  channel: string;
  /** In the inserts' coordinates. */
  at: Vec3;
}

/** One place in the mould where a product is formed. */
export interface BuiltImpression {
  productId: string;
  /** From the inserts' coordinates to the mould's. */
  frame: Frame;
  /** Those that the melt reaches. */
  gates: BuiltGate[];
}

/** What one cycle of the press fills. */
export interface Shot {
  /** mm³ of products and feed. */
  volume: number;
  /** mm² that the melt presses on, seen along the opening. */
  area: number;
  /** mm³ of feed alone. */
  runner: number;
}

/** A pure function of a design and its assets. Meshes are named by content hash and travel apart. */
export interface Build {
  products: BuiltProduct[];
  impressions: BuiltImpression[];
  /** mm: the plates' size in plan, if the mould has a catalogue base. */
  base?: { width: number; length: number };
  parts: BuiltPart[];
  /** Runners, gates, vents and water lines: what fills each, as a solid. They are not steel. */
  channels: BuiltPart[];
  circuits: Circuit[];
  shot?: Shot;
  motion?: Motion;
  press?: BuiltPress;
  calculations: Calculation[];
  bom: BomLine[];
  /** Those that stand. */
  findings: Finding[];
  waived?: WaivedFinding[];
  /** The design's, for the findings of programs, which follow the build. */
  waivers?: Waiver[];
  /** The steel that colliding parts share, each in the coordinates of the first of its parts. */
  overlaps: { parts: string[]; mesh: string }[];
  /** What is to be machined. Programs follow the build and never delay it. */
  setups: Setup[];
  /** Names all that a study of it reads. Absent where it has no impression, and in older versions. */
  studyKey?: string;
}

/** The product that the design's own expressions and panels speak of. */
export const mainProduct = (build: Pick<Build, "products"> | undefined): BuiltProduct | undefined => build?.products[0];

export function measurementsOf(build: Build | undefined): ProductMeasurements | undefined {
  const [first, ...rest] = build?.products ?? [];
  if (rest.length === 0) return first?.measurements;
  const others = Object.fromEntries(rest.map(({ id, measurements }) => [memberOf(id), measurements]));
  return { ...first.measurements, others };
}

/** Where a product's impressions lie. */
export const framesOf = ({ impressions }: Build, { id }: BuiltProduct): Frame[] =>
  impressions.filter(({ productId }) => productId === id).map(({ frame }) => frame);

const splitMeshes = ({ cavity, core, actions, undercuts, stripping }: BuiltSplit): string[] => [
  cavity,
  core,
  ...actions.map(({ mesh }) => mesh),
  ...undercuts,
  ...(stripping ? [stripping.core, ...stripping.pieces.map(({ mesh }) => mesh)] : []),
];

/** Every mesh that a build names, once. */
export function meshHashes({ products, parts, channels, overlaps, setups }: Build): string[] {
  return [
    ...new Set([
      ...products.flatMap(({ mesh, split }) => [mesh, ...(split ? splitMeshes(split) : [])]),
      ...[...parts, ...channels].map(({ mesh }) => mesh),
      ...overlaps.map(({ mesh }) => mesh),
      ...setups.flatMap(({ mesh, milled = mesh }) => [mesh, milled]),
    ]),
  ];
}

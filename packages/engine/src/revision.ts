import { Assembly } from "@toolroom/assembly";
import { meshBox } from "@toolroom/geometry";
import {
  type Box,
  boxSize,
  type Carried,
  type Catalog,
  compose,
  type Design,
  IDENTITY,
  InputError,
  invert,
  norm,
  objectsOf,
  type Product,
  type ProductSummary,
  placeDirection,
  productOf,
  subtract,
  UNITS,
  type Unit,
  type Vec3,
} from "@toolroom/model";
import { matchRevision } from "@toolroom/moulding";
import { type Assets, largestFirst, type Moulded, type ProductStages, type Source } from "./product.ts";

/** With less of the old surface than this, a file is a revision only if it is drawn in the same place. */
const RELATED = 0.3;
/** Of the box round both, the share that both boxes fill. */
const SAME_PLACE = 0.6;
const NAMED_PARTS = 8;

type Measured = ProductSummary["bodies"][number];

const unlikeness = (old: Measured, { size, volume }: Measured, scale: number): number =>
  Math.abs(Math.log((scale * norm(size)) / norm(old.size))) +
  Math.abs(Math.log((scale ** 3 * volume) / old.volume)) / 3;

/** The body, and for a file that gives none the unit, that come nearest to the old product. */
function likeliest(old: Measured, summary: ProductSummary, given: Unit | undefined): { body: number; unit?: Unit } {
  const units = summary.unit === "none" && !given ? [undefined, ...(["cm", "m", "in"] as const)] : [given];
  const rated = largestFirst(summary).flatMap((body) =>
    units.map((unit) => {
      const cost = unlikeness(old, summary.bodies[body - 1], unit && !given ? UNITS[unit] : 1);
      return { body, unit, cost };
    }),
  );
  return rated.reduce((best, next) => (next.cost < best.cost - 1e-6 ? next : best));
}

const sharedPlace = (a: Box, b: Box): number =>
  [0, 1, 2].reduce((share, k) => {
    const within = Math.min(a.max[k], b.max[k]) - Math.max(a.min[k], b.min[k]);
    return (share * Math.max(0, within)) / (Math.max(a.max[k], b.max[k]) - Math.min(a.min[k], b.min[k]));
  }, 1);

function resizedParts(before: Assembly, after: Assembly): string {
  const sizes = new Map(before.instances.map(({ id, shape }) => [id, boxSize(shape.box)]));
  const changed = after.instances.filter(({ id, shape }) => {
    const size = sizes.get(id);
    return size && norm(subtract(size, boxSize(shape.box))) > 0.01;
  });
  const names = [...new Set(changed.map(({ object }) => object.name.slice(0, 60)))];
  const rest = names.length > NAMED_PARTS ? ` and ${names.length - NAMED_PARTS} more` : "";
  return names.slice(0, NAMED_PARTS).join(", ") + rest;
}

/** The fields that put a new file where the design's product is. Nothing, if there is no product to go by. */
export async function carryOver(
  stages: ProductStages,
  design: Design,
  source: Source,
  catalog: Catalog,
  assets: Assets,
): Promise<Carried | undefined> {
  const product = productOf(design);
  const old = await (product &&
    stages.mould(product, design, catalog, assets).catch((error: unknown) => {
      if (error instanceof InputError) return undefined;
      throw error;
    }));
  if (!product || !old) return undefined;
  const measured = old.summary.bodies[old.body - 1];
  const carried = await place(stages, old, source, assets);

  const { kept, ...fields } = carried;
  // With no mould there is nothing to stay in place for, nor to stop fitting.
  if (objectsOf(design, "part").length === 0) return { ...fields, revision: undefined };
  const revised: Product = { ...product, ...source, body: undefined, pull: undefined, ...fields };
  const next = { ...design, objects: design.objects.map((object) => (object === product ? revised : object)) };
  const now = await stages.mould(revised, next, catalog, assets);
  const report = {
    replaced: product.fileName,
    kept,
    growth: now.summary.bodies[now.body - 1].volume - measured.volume,
    resized: resizedParts(new Assembly(design, catalog, old.impression), new Assembly(next, catalog, now.impression)),
    known: [],
  };
  return { ...fields, revision: { asset: source.asset, ...fields.revision, report } };
}

async function place(
  stages: ProductStages,
  old: Moulded,
  source: Source,
  assets: Assets,
): Promise<Carried & { kept: number }> {
  const { asset } = source;
  const asGiven = await stages.read(source, assets);
  const { body, unit } = likeliest(old.summary.bodies[old.body - 1], asGiven.summary, source.unit);
  const scaled = { ...source, unit };
  const { mesh, best } = stages.shape(scaled, await stages.read(scaled, assets), body);
  const { frame: fitted, kept } = matchRevision(old.shape.mesh, old.pull, mesh, best);
  if (kept < RELATED && sharedPlace(meshBox(old.shape.mesh), meshBox(mesh)) < SAME_PLACE) return { kept: 0 };

  const frame = kept < RELATED ? IDENTITY : fitted;
  return {
    kept,
    unit,
    body: asGiven.bodies.length > 1 ? body : undefined,
    pull: placeDirection(invert(frame), old.pull).map((part) => part + 0) as Vec3,
    revision: { asset, seat: compose(old.seat, frame) },
  };
}

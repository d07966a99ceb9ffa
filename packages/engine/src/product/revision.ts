import { Assembly } from "@toolroom/assembly";
import { meshBox } from "@toolroom/geometry";
import {
  type BodySummary,
  type Box,
  boxSize,
  type Carried,
  compose,
  type Design,
  datumOf,
  distance,
  IDENTITY,
  InputError,
  invert,
  type Likeness,
  norm,
  objectsOf,
  type Product,
  placeDirection,
  productOf,
  UNITS,
  type Unit,
  type Vec3,
} from "@toolroom/model";
import type { ResultCache } from "@toolroom/model/cache";
import { matchRevision } from "@toolroom/moulding";
import { shapeOf } from "./measuring.ts";
import type { PlacedProduct, ProductPlacer } from "./placing.ts";
import { type Assets, largestFirst, readSource, type Source } from "./reading.ts";
import { revisedStance } from "./stance.ts";

/** With less of the old surface than this, a file is a revision only if it is drawn in the same place. */
const RELATED = 0.3;
/** Of the box round both, the share that both boxes fill. */
const SAME_PLACE = 0.6;
/** With less of the old surface than this, a person must say whether a file is a revision. */
const ALIKE = 0.6;
const NAMED_PARTS = 8;

const unlikeness = (old: BodySummary, { size, volume }: BodySummary, scale: number): number =>
  Math.abs(Math.log((scale * norm(size)) / norm(old.size))) +
  Math.abs(Math.log((scale ** 3 * volume) / old.volume)) / 3;

/** Of the choices of bodies, and for a file that gives none of the units, those that come nearest to the old product. */
function likeliest(old: BodySummary, choices: [number[], BodySummary][], declared: string, given: Unit | undefined) {
  const units = declared === "none" && !given ? [undefined, ...(["cm", "m", "in"] as const)] : [given];
  const rated = choices.flatMap(([bodies, measured]) =>
    units.map((unit) => ({ bodies, unit, cost: unlikeness(old, measured, unit && !given ? UNITS[unit] : 1) })),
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
    return size && distance(size, boxSize(shape.box)) > 0.01;
  });
  const names = [...new Set(changed.map(({ object }) => object.name.slice(0, 60)))];
  const rest = names.length > NAMED_PARTS ? ` and ${names.length - NAMED_PARTS} more` : "";
  return names.slice(0, NAMED_PARTS).join(", ") + rest;
}

/**
 * Lays a new file on the design's product: its `chosen` bodies, or else the one most like that product. Nothing, if
 * there is no product to go by.
 */
export async function carryOver(
  placer: ProductPlacer,
  design: Design,
  source: Source,
  chosen: number[] | undefined,
  assets: Assets,
): Promise<Likeness | undefined> {
  const { cache, catalog } = placer;
  const product = productOf(design);
  const old = await (product &&
    placer.place(product, design, assets).catch((error: unknown) => {
      if (error instanceof InputError) return undefined;
      throw error;
    }));
  if (!product || !old) return undefined;
  const { kept, ...fields } = await place(cache, old, source, chosen, assets);
  const likeness = { kept, isAlike: kept >= ALIKE };
  // With no mould there is nothing to stay in place for, nor to stop fitting. Picks must still be found.
  if (objectsOf(design, "part").length === 0)
    return {
      ...likeness,
      carried: { ...fields, revision: fields.revision && { ...fields.revision, seat: undefined } },
    };
  const revised: Product = {
    ...product,
    ...source,
    unit: source.unit,
    body: undefined,
    bodies: [],
    pull: undefined,
    stance: undefined,
    ...fields,
  };
  const next = { ...design, objects: design.objects.map((object) => (object === product ? revised : object)) };
  const now = await placer.place(revised, next, assets);
  const report = {
    replaced: product.fileName,
    kept,
    growth: now.shape.measured.volume - old.shape.measured.volume,
    resized: resizedParts(new Assembly(design, catalog, old.impression), new Assembly(next, catalog, now.impression)),
    known: [],
  };
  return { ...likeness, carried: { ...fields, revision: { asset: source.asset, ...fields.revision, report } } };
}

async function place(
  cache: ResultCache,
  old: PlacedProduct,
  source: Source,
  chosen: number[] | undefined,
  assets: Assets,
): Promise<Carried & { kept: number }> {
  const { asset } = source;
  const asGiven = await readSource(cache, source, assets);
  const { summary } = asGiven;
  const choices: [number[], BodySummary][] = chosen
    ? [[chosen, shapeOf(cache, source, asGiven, chosen).measured]]
    : largestFirst(summary).map((body) => [[body], summary.bodies[body - 1]]);
  const { bodies, unit } = likeliest(old.shape.measured, choices, summary.unit, source.unit);
  const scaled = { ...source, unit };
  const { mesh, best } = shapeOf(cache, scaled, await readSource(cache, scaled, assets), bodies, old.shape.isMirrored);
  const { frame: fitted, kept } = matchRevision(old.pickable.mesh, old.pull, mesh, best);
  if (kept < RELATED && sharedPlace(meshBox(old.shape.mesh), meshBox(mesh)) < SAME_PLACE)
    return { kept: 0, bodies: chosen };

  const frame = kept < RELATED ? IDENTITY : fitted;
  return {
    kept,
    unit,
    bodies,
    pull: placeDirection(invert(frame), old.pull).map((part) => part + 0) as Vec3,
    stance: old.stance && revisedStance(old.stance, frame),
    revision: { asset, seat: compose(old.placement, frame), datum: compose(datumOf(old.object), frame) },
  };
}

import { type Assembly, type Instance, relativeFrame } from "@toolroom/assembly";
import { cutShaping, formsShaping, type Shaping } from "@toolroom/brep/pieces";
import { formMesh, type Kernel, meshBox, placeMesh, type Section, toSolid, withKernel } from "@toolroom/geometry";
import {
  type Box,
  boxesOverlap,
  boxSize,
  type Form,
  formBox,
  type Mesh,
  objectsOf,
  type PartingFace,
  type Pocket,
  type Point2,
  placeBox,
  translation,
  type Vec3,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { keyOf } from "../cache/cache.ts";
import type { ShapedBlank } from "../steel/part.ts";
import type { Halves, Split } from "./inserts.ts";

/** Where one cavity's face is cut back, so that the halves bear only on the land. */
export interface Relief {
  feature: { id: string; name: string };
  /** mm² in plan on which the halves bear, and on which they would with no relief. */
  bearing: number;
  whole: number;
  /** What it takes from the cavity, in the inserts' coordinates. */
  cut: ShapedBlank;
}

interface Land extends Pick<Relief, "bearing" | "whole"> {
  /** Counter-clockwise. They have no holes, in which air would be trapped. */
  outlines: Point2[][];
  /** Whether all that lies beyond is on the main level. */
  isLevel: boolean;
}

/** mm of land beside a runner or a side core. It seals; the land round the product bears. */
const SEAL = 6;
/** mm: the radius of the land's inside corners, which a Ø12 cutter can make. */
const CORNER = 6.5;
/** mm by which the cut runs out of the insert. */
const OVERRUN = 3;
/** Sides to a full turn of the land's corners, and mm by which its outline may move to lose needless points. */
const [SIDES, TOLERANCE] = [96, 0.002];

const LANDS = resultKind<Land>();

const inPlan = ([x, y]: Vec3): Point2 => [x, y];
const cornersOf = (face: PartingFace): Vec3[] =>
  (face.kind === "plane" ? face.loops[0] : [...face.rails[0], ...face.rails[1].toReversed()]).map(({ at }) => at);
const footprint = ({ CrossSection }: Kernel, { positions }: Mesh): Section =>
  CrossSection.hull([
    Array.from({ length: positions.length / 3 }, (_, i): Point2 => [positions[3 * i], positions[3 * i + 1]]),
  ]);

/** The forms that may hold melt, or that a person has cut in an insert. */
function meltForms({ item, role, half, shape }: Instance): Form[] {
  if (half) return shape.features;
  return item.fills === "melt" || role === "sprue-bush" ? shape.real : [];
}

/** Those that pass through the heights of the parting surface, in the inserts' coordinates. */
function meltAtParting({ instances }: Assembly, core: Instance, { block, lines }: Split, depth: number): Pocket[] {
  const heights = lines.flat().map(([, , z]) => z);
  const layer: Box = {
    min: [block.min[0] - SEAL, block.min[1] - SEAL, heights.reduce((a, b) => Math.min(a, b), 0) - depth],
    max: [block.max[0] + SEAL, block.max[1] + SEAL, heights.reduce((a, b) => Math.max(a, b), 0) + depth],
  };
  return instances.flatMap((part) =>
    meltForms(part)
      .map((form) => ({ form, frame: relativeFrame(core.frame, part.frame) }))
      .filter(({ form, frame }) => boxesOverlap(placeBox(frame, formBox(form)), layer)),
  );
}

function landOf(kernel: Kernel, { block, lines, surface, sideCores }: Split, melt: Pocket[], width: number): Land {
  const { CrossSection } = kernel;
  const covered = (loops: Vec3[][]) =>
    CrossSection.ofPolygons(
      loops.map((loop) => loop.map(inPlan)),
      "Positive",
    );
  const filled = (section: Section) =>
    section.toPolygons().filter((loop) => CrossSection.ofPolygons([loop]).area() > 0);
  const product = CrossSection.ofPolygons(filled(covered(lines)));
  const sealed = [
    ...melt.map(({ form, frame }) => placeMesh(formMesh(form), frame)),
    ...sideCores.map(({ mesh }) => mesh),
  ];
  const grown = CrossSection.union([
    product.offset(width + CORNER, "Round", 2, SIDES),
    ...sealed.map((mesh) => footprint(kernel, mesh).offset(SEAL + CORNER, "Round", 2, SIDES)),
  ]);
  const outlines = filled(grown.offset(-CORNER, "Round", 2, SIDES).simplify(TOLERANCE));
  const land = CrossSection.ofPolygons(outlines);
  const [across, along] = boxSize(block);
  const face = CrossSection.square([across, along], true).subtract(covered(lines));
  const raised = surface.filter(({ use }) => use === "land" || use === "ramp").map(cornersOf);
  return {
    outlines,
    bearing: face.intersect(land).area(),
    whole: face.area(),
    isLevel: raised.length === 0 || covered(raised).subtract(land).isEmpty(),
  };
}

/** Beyond the land, all that is under the cavity once that is lifted by `depth`. So it follows steps and ramps. */
function cutOf({ outlines, isLevel }: Land, { hash, mesh }: Halves["cavity"], depth: number): ShapedBlank {
  const { min, max } = meshBox(mesh);
  const [width, length] = boxSize({ min, max }).map((mm) => mm + 2 * OVERRUN);
  const [from, to] = isLevel ? [-OVERRUN, depth] : [min[2] - OVERRUN, max[2] - depth];
  const slab: Form = { kind: "block", x: 0, y: 0, width, length, from, to };
  return {
    key: keyOf(hash, outlines, depth),
    box: formBox(slab),
    make(kernel) {
      const { CrossSection } = kernel;
      const beyond = CrossSection.square([width, length], true)
        .subtract(CrossSection.ofPolygons(outlines))
        .extrude(to - from)
        .translate(0, 0, from);
      return isLevel ? beyond : beyond.subtract(toSolid(kernel, mesh).translate(0, 0, depth));
    },
    shaping({ cavity }) {
      const lands = outlines.map((outline): Shaping => ({ kind: "upright", outline, from: from - 1, to: to + 1 }));
      const beyond = cutShaping(formsShaping([slab]), lands);
      const lifted: Shaping = { kind: "moved", of: cavity, frame: translation([0, 0, depth]) };
      return isLevel ? beyond : { kind: "cut", of: beyond, tools: [lifted] };
    },
  };
}

/** The width of the land and the depth of the relief, in a design that asks for one. */
export function askedRelief(assembly: Assembly) {
  const feature = objectsOf(assembly.design, "feature").find(
    ({ id, kind }) => kind === "parting_relief" && !assembly.isSuppressed(id),
  );
  const [width, depth] = feature ? assembly.values(feature.id, "land", "depth") : [];
  return feature && width && depth ? { feature, width, depth } : undefined;
}

/** The relief of each cavity, by its core insert. A design that asks for none has none. */
export function reliefsOf(
  cache: ResultCache,
  assembly: Assembly,
  split: Split,
  { cavity }: Halves,
  cores: Instance[],
): Map<Instance, Relief> {
  const asked = askedRelief(assembly);
  if (!asked) return new Map();
  const { feature, width, depth } = asked;
  return new Map(
    cores.flatMap((core) => {
      const melt = meltAtParting(assembly, core, split, depth);
      const key = keyOf(split.cavity.hash, split.core.hash, melt, width);
      const land = cache.get(LANDS, key, () => withKernel((kernel) => landOf(kernel, split, melt, width)));
      const { bearing, whole } = land;
      return bearing < whole - 1 ? [[core, { feature, bearing, whole, cut: cutOf(land, cavity, depth) }] as const] : [];
    }),
  );
}

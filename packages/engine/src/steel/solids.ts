import { type Instance, relativeFrame } from "@toolroom/assembly";
import { cutShaping, formsShaping } from "@toolroom/brep/pieces";
import {
  cutPockets,
  formsSolid,
  type Kernel,
  loneBores,
  meshBox,
  meshVolume,
  Punchable,
  placeSolid,
  punch,
  release,
  retain,
  type Solid,
  toMesh,
  toSolid,
  withKernel,
} from "@toolroom/geometry";
import {
  type Box,
  boxSize,
  IdentityMemo,
  invert,
  localPoint,
  type Mesh,
  type Pocket,
  placeBox,
  placePoint,
  unionBox,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { nearestInsert } from "@toolroom/moulding";
import { type HashedMesh, hashed, keyOf, keyOfLists, meshBytes } from "../cache/cache.ts";
import type { Halves } from "../parting/inserts.ts";
import type { SharedInserts } from "../parting/shared-inserts.ts";
import type { SplitInserts } from "../parting/split-mould.ts";
import { partAtRim } from "../parting/stripper.ts";
import type { Blank, ExactSplit, PocketedPart, ShapedBlank } from "./part.ts";
import { inCuttingOrder, type SteelRecipe } from "./recipe.ts";
import { overlong } from "./tools.ts";

interface PartSolid extends HashedMesh {
  /** mm³ */
  volume: number;
}

/** A tip this near the core's face, in millimetres, is left square. */
const FLUSH = 0.002;

/** A rough figure for the kernel's half-edges, normals and collider. */
const BYTES_PER_TRIANGLE = 250;

/** A solid that goes while a kernel scope is open is freed when that scope ends. */
const KERNEL_SOLIDS = resultKind<Solid>({ bytesOf: (solid) => solid.numTri() * BYTES_PER_TRIANGLE, dispose: release });
export const PARTS = resultKind<PartSolid>();
/** Its grids take several times the memory of its mesh. */
const UNPUNCHED = resultKind<Punchable>({ bytesOf: ({ mesh }) => 6 * meshBytes(mesh) });
const BOXES = resultKind<Box>();

/** From placed parts to their meshes, with all pockets cut. */
export class SolidStages {
  private readonly pockets = new IdentityMemo<{ key: string; first: Pocket[]; last: Pocket[] }>();

  constructor(private readonly cache: ResultCache) {}

  blankOf(instance: Instance, inserts: SplitInserts | undefined): ShapedBlank {
    const { item, shape } = instance;
    const { real, features, box } = shape;
    const featured = (steel: ShapedBlank, around: Box): ShapedBlank => ({
      key: keyOf(steel.key, features),
      box: around,
      make: (kernel) => formsSolid(kernel, features, steel.make(kernel), box),
      shaping: (split) => formsShaping(features, steel.shaping(split)),
    });
    if (instance.half && inserts) {
      const half = inserts.shared
        ? this.sharedSteel(inserts.shared, instance.half)
        : this.steelOf(instance, instance.half, inserts);
      return features.length === 0 ? half : featured(half, unionBox([half.box, box]));
    }
    const groove = inserts?.grooves.get(instance.id);
    if (groove) return groove.solid;
    const plain: ShapedBlank = {
      key: keyOf(real, features),
      box,
      make: (kernel) => formsSolid(kernel, [...real, ...features], undefined, box),
      shaping: () => formsShaping([...real, ...features]),
    };
    if (!inserts || !(item.action || item.cutFrom || item.trimTo)) return plain;
    const insert = nearestInsert(item.cutFrom === "cavity" ? inserts.cavities : inserts.cores, instance.frame.origin);
    if (!insert) return plain;
    const sideCore = inserts.sideCoreOf.get(instance.id);
    if (sideCore) {
      const head = { ...this.ofMesh(sideCore), shaping: ({ sideCores }: ExactSplit) => sideCores[sideCore.part] };
      return featured(this.moved(head, instance, insert), box);
    }
    if (item.cutFrom) {
      const half = this.moved(this.steelOf(instance, item.cutFrom, inserts), instance, insert);
      return {
        key: keyOf(plain.key, half.key),
        box,
        make: (kernel) => plain.make(kernel).intersect(half.make(kernel)),
        shaping: (split) => ({ kind: "common", of: half.shaping(split), tools: [plain.shaping(split)] }),
      };
    }
    return item.trimTo ? this.trimmed(plain, instance, insert, inserts) : plain;
  }

  ofMesh({ hash, mesh }: HashedMesh): Blank {
    return {
      key: hash,
      box: this.cache.get(BOXES, hash, () => meshBox(mesh)),
      make: (kernel) => this.kept(hash, () => toSolid(kernel, mesh)),
    };
  }

  cut(blank: Blank, recipe: SteelRecipe): PocketedPart {
    const { instance } = recipe;
    const { key, first, last } = this.pockets.get(recipe, [blank.key], () => {
      const [first, last] = inCuttingOrder(recipe).map((cuts) => cuts.flatMap(({ tools }) => tools));
      return { key: keyOfLists(blank.key, first, last), first, last };
    });
    const solid = this.cache.get(PARTS, key, () => {
      const mesh = withKernel((kernel) => this.pocketed(kernel, blank, instance.shape.box, first, last));
      return { ...hashed(mesh), volume: meshVolume(mesh) };
    });
    return { ...solid, instance, blank, recipe, finished: this.ofMesh(solid) };
  }

  /**
   * In three steps, each kept: booleans for the pockets that seldom move, booleans for those cut last that need one,
   * and last the plain bores, which are punched. The order depends on the design alone, never on what was built before.
   */
  private pocketed(kernel: Kernel, blank: Blank, faces: Box, first: Pocket[], last: Pocket[]): Mesh {
    const { bores, rest } = loneBores([...first, ...last], faces, blank.box);
    const [early, late] = [first, last].map((pockets) => pockets.filter((pocket) => rest.has(pocket)));
    const cutEarly = () => cutPockets(kernel, blank.make(kernel), faces, early);
    if (bores.length + late.length === 0) return toMesh(cutEarly());
    const key = keyOfLists(blank.key, early);
    const cutLate = (pockets: Pocket[]) => toMesh(cutPockets(kernel, this.kept(key, cutEarly), faces, pockets));
    const ready = (pockets: Pocket[]) =>
      this.cache.get(UNPUNCHED, keyOfLists(key, pockets), () => new Punchable(cutLate(pockets)));
    const start = ready([]);
    const plain = bores.filter((bore) => start.stretchesOf(bore));
    const others = [...late, ...bores.filter((bore) => !plain.includes(bore)).map(({ pocket }) => pocket)];
    return punch(ready(others), plain) ?? cutLate([...others, ...plain.map(({ pocket }) => pocket)]);
  }

  /** The half that an insert is, or is cut from. A stripper ring and its core each have their own share. */
  private steelOf(part: Instance, side: keyof Halves, inserts: SplitInserts): ShapedBlank {
    const { halves, rings, impression, cores, grooves, reliefs } = inserts;
    const home = nearestInsert(cores, part.frame.origin);
    const cuts = [...grooves.values()].flatMap(({ core, cuts }) => (core === home ? cuts[side] : []));
    const relief = side === "cavity" && home && reliefs.get(home);
    const plain: ShapedBlank = { ...this.ofMesh(halves[side]), shaping: (split) => split[side] };
    const half = this.less(plain, relief ? [relief.cut, ...cuts] : cuts);
    const ring = rings.find((each) => each.core === part || each.part === part);
    return ring && impression.mesh
      ? partAtRim(half, impression.mesh, ring)[ring.core === part ? "core" : "around"]
      : half;
  }

  private sharedSteel({ halves, shaping }: SharedInserts, side: keyof Halves): ShapedBlank {
    return { ...this.ofMesh(halves[side]), shaping: (split) => shaping(side, split[side]) };
  }

  /** A solid that stays in the kernel between builds, so that the next boolean need not import it again. */
  private kept(key: string, make: () => Solid): Solid {
    return this.cache.get(KERNEL_SOLIDS, key, () => retain(make()));
  }

  private less(blank: ShapedBlank, cuts: ShapedBlank[]): ShapedBlank {
    if (cuts.length === 0) return blank;
    const key = keyOf(blank.key, ...cuts.map((cut) => cut.key));
    const make = (kernel: Kernel) => kernel.Manifold.difference([blank, ...cuts].map((each) => each.make(kernel)));
    return {
      key,
      box: blank.box,
      make: (kernel) => this.kept(key, () => make(kernel)),
      shaping: (split) =>
        cutShaping(
          blank.shaping(split),
          cuts.map((cut) => cut.shaping(split)),
        ),
    };
  }

  /** A blank that is in an insert's coordinates, in a part's own. */
  private moved(blank: ShapedBlank, part: Instance, insert: Instance): ShapedBlank {
    const frame = relativeFrame(part.frame, insert.frame);
    return {
      key: keyOf(blank.key, frame),
      box: placeBox(frame, blank.box),
      make: (kernel) => placeSolid(blank.make(kernel), frame),
      shaping: (split) => ({ kind: "moved", of: blank.shaping(split), frame }),
    };
  }

  /** A pin keeps only what lies within the core's steel, or behind the core. */
  private trimmed(
    pin: ShapedBlank,
    instance: Instance,
    core: Instance,
    { halves, impression, split: { sideCores } }: SplitInserts,
  ): ShapedBlank {
    const [x, y, tip] = localPoint(core.frame, placePoint(instance.frame, [0, 0, pin.box.max[2]]));
    const [head] = boxSize(pin.box);
    const shaft =
      instance.shape.real.flatMap((form) => (form.kind === "round" ? form.profile.slice(-1) : []))[0]?.[0] ?? head;
    const { low, high, onProduct } = impression.probe("core", x, y, shaft);
    if (onProduct && tip <= low + FLUSH) return pin;

    // A pin through an unscrewing core is ground to that core's end.
    const host = sideCores.find(({ part }) => part === instance.object.mates.axis?.target);
    const steel = this.ofMesh(host ?? halves.core);
    const frame = relativeFrame(core.frame, instance.frame);
    const from = steel.box.min[2] + 1;
    if (tip <= from) return pin;
    const within: Box = { min: [x - head / 2, y - head / 2, from], max: [x + head / 2, y + head / 2, tip + 1] };
    const { real, features } = instance.shape;
    const isFull = onProduct && tip >= high - FLUSH;
    return {
      key: keyOf(pin.key, steel.key, frame),
      box: pin.box,
      make(kernel) {
        const column = kernel.Manifold.cube([head, head, tip + 1 - from]).translate(within.min);
        return pin.make(kernel).subtract(placeSolid(column.subtract(steel.make(kernel)), invert(frame)));
      },
      shaping: (split) => ({
        kind: "trimmed",
        of: isFull
          ? formsShaping([...real, ...features].map((form) => overlong(form, pin.box.max[2])))
          : pin.shaping(split),
        steel: host ? split.sideCores[host.part] : split.core,
        frame: invert(frame),
        within,
      }),
    };
  }
}

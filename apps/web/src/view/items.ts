import { hasGeometry } from "@toolroom/assembly";
import {
  type Box,
  type BuiltPart,
  type BuiltProduct,
  boxSize,
  type Frame,
  instanceId,
  type Mesh,
  memberOf,
  PRODUCT_ID,
  poseAt,
  productInstanceId,
  toMatrix,
  translation,
  type Vec3,
} from "@toolroom/model";
import { insertsOf } from "@toolroom/moulding/editing";
import { Matrix4 } from "three";
import { shownSetup } from "../machining/shown.ts";
import type { State } from "../project/state.ts";
import { isShown } from "../project/viewing.ts";
import { colourFor, STRIPPED_COLOUR } from "./colours.ts";
import type { Item } from "./item.ts";
import { exploded, isInOtherHalf, type Lifts, opened, withdrawn } from "./spread.ts";

/** An octahedron, which stands for a part that has no geometry yet. */
const PLACEHOLDER: Mesh = {
  positions: Float32Array.of(6, 0, 0, 0, 6, 0, -6, 0, 0, 0, -6, 0, 0, 0, 6, 0, 0, -6),
  indices: Uint32Array.from([0, 1, 2, 3].flatMap((i) => [i, (i + 1) % 4, 4, (i + 1) % 4, i, 5])),
};

export const matrixOf = (frame: Frame): Matrix4 => new Matrix4().fromArray(toMatrix(frame));

/** Stretches the last mesh to the part's new size, until the server's own arrives. */
function stretch(from: Box, to: Box): Matrix4 {
  const [old, now] = [boxSize(from), boxSize(to)];
  const [x, y, z] = [0, 1, 2].map((k) => now[k] / old[k]);
  return new Matrix4()
    .makeScale(x, y, z)
    .setPosition(to.min[0] - x * from.min[0], to.min[1] - y * from.min[1], to.min[2] - z * from.min[2]);
}

function liftsOf({ assembly, spread, explode }: State): Lifts {
  return spread === "open" ? opened(assembly) : spread === "exploded" ? exploded(assembly, explode) : new Map();
}

/** mm between a family's products before they have a mould. */
const APART = 10;

/** Until there are inserts, each product stands beside those before it. */
function aside(product: BuiltProduct, all: BuiltProduct[]): Frame {
  const boxes = all.slice(0, all.indexOf(product) + 1).map(({ measurements }) => measurements.box);
  const x = boxes.slice(1).reduce((sum, box, i) => sum + boxes[i].max[0] + APART - box.min[0], 0);
  return x === 0 ? product.frame : translation([x, 0, 0]);
}

/** Parts stand where this browser's own solve puts them, so an edit moves them at once. */
export function itemsOf(state: State): Item[] {
  const { assembly, built } = state;
  if (!built) return [];
  const { build, meshes } = built;
  const item = (id: string, hash: string, matrix: Matrix4, colour: string): Item[] => {
    const mesh = meshes.get(hash);
    return mesh ? [{ id, hash, mesh, matrix, colour }] : [];
  };
  const byId = new Map<string, BuiltPart>(
    [...build.parts, ...build.channels].flatMap((part) => [[part.object, part] as const, [part.id, part] as const]),
  );

  const setup = shownSetup(state);
  const machined = setup && assembly.instance(setup.part);
  if (machined)
    return item(
      machined.id,
      byId.get(machined.id)?.mesh ?? "",
      matrixOf(setup.toProgram),
      assembly.colourOf(machined.id),
    );

  const lifts = liftsOf(state);
  const shifts = state.spread === "closed" ? undefined : withdrawn(assembly);
  const pose = state.spread === "moving" && build.motion ? poseAt(build.motion, state.moment) : undefined;
  const liftOf = (id: string): Vec3 => [...(shifts?.get(id) ?? [0, 0]), lifts.get(id) ?? 0];
  const placed = (id: string, frame: Frame) =>
    pose ? matrixOf(pose.place(id, frame)) : new Matrix4().makeTranslation(...liftOf(id)).multiply(matrixOf(frame));
  const parts = assembly.instances.flatMap((instance): Item[] => {
    const part = byId.get(instance.id) ?? byId.get(instance.object.id);
    if (!isShown(state, instance.id) || isInOtherHalf(state, instance.id)) return [];
    const matrix = placed(instance.id, instance.frame);
    if (!hasGeometry(instance.shape))
      return [
        { id: instance.id, hash: "placeholder", mesh: PLACEHOLDER, matrix, colour: assembly.colourOf(instance.id) },
      ];
    if (!part) return [];
    return item(
      instance.id,
      part.mesh,
      instance.half || instance.item.action || instance.item.cutFrom
        ? matrix
        : matrix.multiply(stretch(part.box, instance.shape.box)),
      assembly.colourOf(instance.id),
    );
  });
  for (const part of parts) part.lift = liftOf(part.id);
  for (const overlap of build.overlaps) {
    const first = parts.find(({ id }) => id === overlap.parts[0]) ?? byId.get(overlap.parts[0]);
    const matrix = first && ("matrix" in first ? first.matrix : placed(first.id, first.frame));
    if (matrix)
      parts.push(
        ...item("overlap", overlap.mesh, matrix, colourFor("undercut", undefined)).map((each) => ({
          ...each,
          isOverlay: true,
        })),
      );
  }
  const products = build.products.flatMap((product) => {
    if (!assembly.object(product.id) || !isShown(state, product.id) || isInOtherHalf(state, product.id)) return [];
    const cores = insertsOf(assembly.of(memberOf(product.id)), "core").map(({ frame }) => frame);
    // Without the finding they are only tessellation noise.
    const undercuts = build.findings.some(({ code }) => code === "undercut") ? (product.split?.undercuts ?? []) : [];
    return (cores.length > 0 ? cores : [aside(product, build.products)]).flatMap((frame, cavity) => {
      const [id, matrix] = [productInstanceId(cavity, product.id), placed(PRODUCT_ID, frame)];
      return [
        ...item(id, product.mesh, matrix, colourFor("product", undefined)),
        ...undercuts.flatMap((hash, i) =>
          item(instanceId(id, `undercut-${i + 1}`), hash, matrix, colourFor("undercut", undefined)),
        ),
        ...(product.split?.stripping?.pieces ?? []).flatMap((piece, i) =>
          item(instanceId(id, `stripped-${i + 1}`), piece.mesh, matrix, STRIPPED_COLOUR),
        ),
      ];
    });
  });
  return [...parts, ...products];
}

/** Where each item is in the closed mould. One that is only stretched to its new size has no true place. */
export function closedFrames(state: State): Map<string, Frame> {
  const items = itemsOf({ ...state, spread: "closed", hidden: [], isolated: undefined });
  return new Map(
    items.flatMap(({ id, matrix: { elements: e } }): [string, Frame][] => {
      const [x, y, z, origin] = [0, 4, 8, 12].map((i): Vec3 => [e[i], e[i + 1], e[i + 2]]);
      return [x, y, z].every((axis) => Math.abs(Math.hypot(...axis) - 1) < 1e-5) ? [[id, { origin, x, y, z }]] : [];
    }),
  );
}

import type { StoredShape } from "@toolroom/brep";
import { loadKernel, meshBox, meshVolume, selfCrossings } from "@toolroom/geometry";
import { type Box, counted, groupBy, InputError, pointText } from "@toolroom/model";
import { type Piece, piecesOf } from "./pieces.ts";
import type { Contents } from "./readers/reader.ts";
import { BadEdges } from "./refusals.ts";
import { WIDEST_GAP } from "./repair/close-surface.ts";
import { RepairLog } from "./repair/log.ts";
import type { Solid } from "./repair/shells.ts";
import { unite } from "./unite.ts";

export interface Body extends Solid {
  name: string;
  /** What it was meshed from: one exact solid, or several that are still to be united. */
  solids?: StoredShape[];
  /** By face number, where the faces have names, as a shape program's do. No two are alike. */
  faceNames?: string[];
  /** Why it cannot be moulded, though others of its file can. */
  fault?: string;
}

/** A crumb is under this share of the volume. */
const CRUMB = 1e-3;
/** It is also under this share of the largest body, so that a plate of a thousand parts is not all crumbs. */
const CRUMB_OF_LARGEST = 0.1;
/** Enough to draw the place. */
const MOST_CROSSINGS = 2000;

const meet = (a: Box, b: Box): boolean => a.min.every((least, k) => least <= b.max[k] && b.min[k] <= a.max[k]);

/** The pieces of one object, united where they meet. Those that meet nothing keep their triangles. */
function mendObject(pieces: Piece[], negatives: Piece[], log: RepairLog): Piece[] {
  const boxes = [...pieces, ...negatives].map(({ mesh }) => meshBox(mesh));
  const near = pieces
    .map((piece, i) => ({ piece, i, volume: meshVolume(piece.mesh) }))
    .filter(({ i }) => boxes.some((box, other) => other !== i && meet(box, boxes[i])))
    .sort((a, b) => b.volume - a.volume);
  if (near.length === 0) return pieces;
  const solids = near.map(({ piece }) => piece);
  const united = solids.length > 1 ? unite(solids) : solids;
  if (united.length >= solids.length && negatives.length === 0) return pieces;
  log.add("united", solids.length - united.length);
  log.add("cut", negatives.length);

  // Each result takes the name and the place in the list of the piece whose box is most like its own.
  const heirs = (negatives.length > 0 ? unite(united, negatives) : united).map((solid) => {
    const { min, max } = meshBox(solid.mesh);
    const off = ({ i }: { i: number }) =>
      min.reduce((sum, _, k) => sum + Math.abs(min[k] - boxes[i].min[k]) + Math.abs(max[k] - boxes[i].max[k]), 0);
    return { solid, of: near.reduce((best, next) => (off(next) < off(best) ? next : best)).piece };
  });
  return pieces.flatMap((piece) =>
    solids.includes(piece) ? heirs.flatMap(({ solid, of }) => (of === piece ? { ...piece, ...solid } : [])) : piece,
  );
}

function withoutCrumbs(pieces: Piece[], log: RepairLog): Piece[] {
  const volumes = pieces.map(({ mesh }) => meshVolume(mesh));
  const least = Math.min(CRUMB * volumes.reduce((sum, mm3) => sum + mm3, 0), CRUMB_OF_LARGEST * Math.max(...volumes));
  for (const volume of volumes) if (volume < least) log.add("crumbs", 1, volume);
  return pieces.filter((_, i) => volumes[i] >= least);
}

function crossingIn({ mesh }: Solid, slack: number): BadEdges | undefined {
  const crossings = selfCrossings(mesh, slack, MOST_CROSSINGS);
  if (crossings.length === 0) return undefined;
  return new BadEdges(
    `its surface passes through itself, at ${pointText(crossings[0][0])} mm${crossings.length > 1 ? " and elsewhere" : ""}. Repair it in the CAD system and export it as a solid.`,
    { surface: mesh, edges: Float32Array.from(crossings.flat(2)) },
  );
}

const surfacesOf = (contents: Contents, areNegative: boolean): Contents => ({
  ...contents,
  surfaces: contents.surfaces.filter(({ isNegative = false }) => isNegative === areNegative),
});

/** The bodies that a file's author meant. `tolerance` is the mm that its triangles may lie off exact faces. */
export async function bodiesOf(contents: Contents, tolerance: number, log: RepairLog): Promise<Body[]> {
  // A CAD system's solids are separate because its user left them so.
  const mayOverlap = !contents.exact;
  let pieces = piecesOf(surfacesOf(contents, false), mayOverlap, log);
  const negatives = piecesOf({ ...surfacesOf(contents, true), solids: undefined }, mayOverlap, log);
  if (mayOverlap && pieces.length + negatives.length > 1) {
    await loadKernel();
    const objects = groupBy(pieces, ({ object }) => object);
    pieces = [...objects].flatMap(([object, own]) =>
      mendObject(
        own,
        negatives.filter((negative) => negative.object === object),
        log,
      ),
    );
    log.add("negative", negatives.filter(({ object }) => !objects.has(object)).length);
  }
  const kept = withoutCrumbs(pieces, log);
  // Each of two faces may be meshed that far into the other.
  const slack = Math.max(WIDEST_GAP, contents.exact ? 2 * tolerance : 0);
  const faults = kept.map((piece) => crossingIn(piece, slack));
  if (faults[0] && faults.every(Boolean)) throw faults[0];
  return kept.map(({ object, ...body }, i) => ({ ...body, fault: faults[i]?.message }));
}

/** Each shell as a body, with nothing united, cut or dropped. It says so if `bodiesOf` would give other plastic. */
export async function shellsOf(contents: Contents, tolerance: number, log: RepairLog): Promise<Body[]> {
  const pieces = piecesOf(surfacesOf(contents, false), false, log);
  log.add("negative", surfacesOf(contents, true).surfaces.length);
  const mending = new RepairLog();
  const isSound = await bodiesOf(contents, tolerance, mending).then(
    () => !mending.has("united") && !mending.has("cut"),
    (error: unknown) => {
      if (error instanceof InputError) return false;
      throw error;
    },
  );
  if (!isSound) log.add("outdated");
  return pieces.map(({ object, ...body }) => body);
}

/** The bodies with these numbers, counted from 1, as one. It needs the kernel loaded. */
export function chosenBody(bodies: Body[], numbers: number[], fileName: string): Body {
  const chosen = [...new Set(numbers)].map((number) => {
    const body = bodies[number - 1];
    if (!body)
      throw new InputError(
        `${fileName} has ${counted(bodies.length, "body", "bodies")}, so there is no body ${number}.`,
      );
    if (body.fault) throw new InputError(`${fileName}, body ${number}: ${body.fault}`);
    return body;
  });
  if (chosen.length === 1) return chosen[0];
  const united = unite(chosen);
  const solids = chosen.every((body) => body.solids) ? chosen.flatMap((body) => body.solids ?? []) : undefined;
  if (united.length === 1) return { ...united[0], solids, name: chosen.map(({ name }) => name).join(" + ") };
  throw new InputError(
    `${fileName}: bodies ${numbers.join(", ")} make ${united.length} separate pieces, and a mould has one product. Choose bodies that touch.`,
  );
}

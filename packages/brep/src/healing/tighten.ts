import { distance } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { splineThrough, traceOf } from "../boundary/fitting.ts";
import type { Curve } from "../boundary/geometry.ts";
import { evenly, meanOf } from "../boundary/interpolation.ts";
import { nearestOnSurface } from "../boundary/nearest.ts";
import { lengthOf, stopsOf } from "../boundary/outline.ts";
import { readFaces } from "../boundary/read.ts";
import { shellsAmong, type Use, usesByEdge } from "../boundary/shells.ts";
import { CONFUSION, cached, coverGaps, type Edge, type Face, pointOn, type Vertex } from "../boundary/topology.ts";
import { solidOfFaces } from "../boundary/write.ts";
import type { Cascade } from "../cascade.ts";
import { facesOf, isValid } from "../shapes.ts";

/** mm. An edge or a vertex that is further from its faces is moved towards them. */
const LOOSE = 0.004;
/** mm. A shorter edge is made a point, where it tangles a face's bounds. */
const SHORT = 0.005;
/** Each halves the way to where two faces truly cross. */
const APPROACHES = 4;
const CHECKS = 44;

function gapOf(edge: Edge, { surface }: Face, trace: Curve, curve = edge.curve): number {
  const checks = surface.plane && curve?.straight ? 1 : CHECKS;
  const gaps = evenly(...edge.range, checks).map((t) =>
    distance(curve?.at(t) ?? edge.ends[0].at, surface.at(trace.at(t))),
  );
  return Math.max(...gaps);
}

/** Makes the edge agree with its faces, as far as they agree with each other. Says whether it changed. */
function tightenEdge(edge: Edge, uses: Use[]): boolean {
  const own = edge.curve;
  let widest = Math.max(...uses.map(({ face, coedge }) => gapOf(edge, face, coedge.trace)));
  if (!own || widest <= LOOSE) return false;
  const [before, stops] = [widest, stopsOf(edge)];
  function adopt(curve: Curve) {
    const traces = uses.map(({ face, coedge }) => traceOf(face.surface, curve, stops, coedge.trace.at));
    const gap = Math.max(...uses.map(({ face }, k) => gapOf(edge, face, traces[k], curve)));
    if (!(gap < 0.8 * widest)) return;
    [widest, edge.curve] = [gap, curve];
    for (const [k, { coedge }] of uses.entries()) coedge.trace = traces[k];
  }
  const between = (t: number) => {
    let at = own.at(t);
    for (let i = 0; i < APPROACHES; i++)
      at = meanOf(
        uses.map(({ face: { surface }, coedge }) => surface.at(nearestOnSurface(surface, at, coedge.trace.at(t)))),
      );
    return at;
  };
  adopt(own);
  if (widest > LOOSE) adopt(splineThrough(between, stops, 3));
  return widest < before;
}

/** Puts each loose vertex in the middle of its edges' ends. */
function centreVertices(edges: Edge[]): void {
  const ends = new Map<Vertex, Vertex["at"][]>();
  for (const edge of edges)
    for (const [k, vertex] of edge.ends.entries())
      if (edge.curve) cached(ends, vertex, () => []).push(pointOn(edge, edge.range[k]));
  for (const [vertex, points] of ends) {
    const reach = (from: Vertex["at"]) => Math.max(...points.map((point) => distance(from, point)));
    const furthestFrom = (from: Vertex["at"]) =>
      points.reduce((a, b) => (distance(from, b) > distance(from, a) ? b : a));
    const far = furthestFrom(meanOf(points));
    const middle = meanOf([far, furthestFrom(far)]);
    if (reach(vertex.at) > Math.max(LOOSE, reach(middle))) vertex.at = middle;
  }
}

/** Takes the very short edges of `tangled` out of all the faces. */
function collapseShortEdges(faces: Face[], tangled: Face[]): void {
  const uses = usesByEdge(faces);
  for (const { edge } of tangled.flatMap(({ wires }) => wires.flat())) {
    const [kept, gone] = edge.ends;
    if (!edge.curve || kept === gone || lengthOf(edge) > SHORT) continue;
    kept.at = meanOf([kept.at, gone.at]);
    for (const { ends } of uses.keys()) for (const k of [0, 1]) if (ends[k] === gone) ends[k] = kept;
    for (const { face } of uses.get(edge) ?? [])
      face.wires = face.wires.map((wire) => wire.filter((coedge) => coedge.edge !== edge));
  }
}

/**
 * A solid whose edges lie on its faces as nearly as they can, and whose tolerances are its true gaps. Exporters leave
 * gaps that the file does not declare, and every solid that is made from the product would inherit them.
 */
export function tightened(cascade: Cascade, solid: TopoDS_Shape): TopoDS_Shape {
  const faces = readFaces(cascade, solid);
  const uses = usesByEdge(faces);
  const changed = [...uses].filter(([edge, own]) => tightenEdge(edge, own));
  const isTight = changed.length === 0 && cascade.occ.BRep_Tool.MaxTolerance(solid, "TopAbs_VERTEX") <= LOOSE;
  if (isTight && isValid(cascade, solid)) return solid;

  centreVertices([...uses.keys()]);
  const declared = new Map(
    [...uses.keys()].flatMap((edge) => [edge, ...edge.ends]).map((item) => [item, item.tolerance]),
  );
  for (const item of declared.keys()) if (item.tolerance > LOOSE) item.tolerance = CONFUSION;
  const shells = shellsAmong(faces);
  const remedies = [
    (tangled: Face[]) => collapseShortEdges(faces, tangled),
    // Bounds that cross are allowed to within a tolerance.
    (tangled: Face[]) => {
      for (const item of tangled.flatMap(({ wires }) => wires.flat()).flatMap(({ edge }) => [edge, ...edge.ends]))
        item.tolerance = Math.max(item.tolerance, declared.get(item) ?? 0, SHORT);
    },
  ];
  for (let i = 0; ; i++) {
    for (const face of faces) coverGaps(face);
    const made = solidOfFaces(cascade, ...shells);
    if (isValid(cascade, made)) return made;
    if (i === remedies.length) return isValid(cascade, solid) ? solid : made;
    const live = facesOf(cascade, made);
    remedies[i](shells.flat().filter((_, k) => !isValid(cascade, live[k])));
  }
}

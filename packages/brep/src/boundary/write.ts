import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "../cascade.ts";
import type { Curve, Surface } from "./geometry.ts";
import { EDGE_LINE } from "./read.ts";
import { CONFUSION, cached, type Edge, type Face, type Vertex } from "./topology.ts";

/** Each kind's flags: free, modified, checked, orientable, closed, infinite, convex. */
const FLAGS = {
  Ve: "0101101",
  Ed: "0101000",
  Wi: "0101100",
  Fa: "0101000",
  Sh: "0101100",
  So: "0100000",
  Co: "1100000",
};

type Use = [shape: number, reversed?: boolean];

/** Numbers curves or surfaces from 1. */
class Table {
  private readonly ids = new Map<Curve | Surface, number>();

  idOf(item: Curve | Surface): number {
    return cached(this.ids, item, () => this.ids.size + 1);
  }

  text(heading: string): string {
    return [`${heading} ${this.ids.size}`, ...Array.from(this.ids.keys(), ({ record }) => record.join(" "))].join("\n");
  }
}

/** Each edge's curves on each surface that is no plane: as it is followed forwards, and backwards. */
function tracesByEdge(faces: Face[]) {
  const found = new Map<Edge, Map<Surface, (Curve | undefined)[]>>();
  for (const { surface, wires } of faces)
    for (const { edge, reversed, trace } of wires.flat()) {
      const bySurface = cached(found, edge, () => new Map<Surface, (Curve | undefined)[]>());
      if (trace.record.length > 0) cached(bySurface, surface, () => [])[Number(reversed)] = trace;
    }
  return found;
}

/** Open CASCADE's BRep format. */
function brepText(shells: Face[][], whole: "So" | "Co"): string {
  const [traces, curves, surfaces] = [new Table(), new Table(), new Table()];
  const shapes: { kind: keyof typeof FLAGS; data: string; uses: Use[] }[] = [];
  const add = (kind: keyof typeof FLAGS, data: string, uses: Use[]) => shapes.push({ kind, data, uses }) - 1;
  const [vertices, edges] = [new Map<Vertex, number>(), new Map<Edge, number>()];
  const onSurfaces = tracesByEdge(shells.flat());

  const vertexId = (vertex: Vertex) =>
    cached(vertices, vertex, () => add("Ve", `${vertex.tolerance}\n${vertex.at.join(" ")}\n0 0\n`, []));

  function addEdge(edge: Edge): number {
    const { curve, ends, tolerance } = edge;
    const where = `0 ${edge.range.join(" ")}`;
    const lines = [`${tolerance} 1 1 ${curve ? 0 : 1}`];
    if (curve) lines.push(`${EDGE_LINE.curve} ${curves.idOf(curve)} ${where}`);
    for (const [surface, both] of onSurfaces.get(edge) ?? []) {
      const ids = [...new Set(both.flatMap((trace) => (trace ? traces.idOf(trace) : [])))];
      const start = ids.length > 1 ? `${EDGE_LINE.seam} ${ids.join(" ")}CN` : `${EDGE_LINE.trace} ${ids[0]}`;
      lines.push(`${start} ${surfaces.idOf(surface)} ${where}`);
    }
    return add("Ed", `${lines.join("\n")}\n0\n`, [[vertexId(ends[0])], [vertexId(ends[1]), true]]);
  }

  function addFace({ surface, reversed, wires }: Face): Use {
    const uses = wires.map((wire): Use => {
      const coedges = wire.map(({ edge, reversed }): Use => [cached(edges, edge, () => addEdge(edge)), reversed]);
      return [add("Wi", "", coedges)];
    });
    return [add("Fa", `0 ${CONFUSION} ${surfaces.idOf(surface)} 0\n`, uses), reversed];
  }

  const parts = shells.map((faces) => faces.map(addFace));
  add(whole, "", whole === "So" ? parts.map((uses) => [add("Sh", "", uses)]) : parts.flat());
  const listed = (uses: Use[]) => uses.map(([id, reversed]) => `${reversed ? "-" : "+"}${shapes.length - id} 0 `);
  return [
    "CASCADE Topology V3, (c) Open Cascade\nLocations 0",
    traces.text("Curve2ds"),
    curves.text("Curves"),
    "Polygon3D 0\nPolygonOnTriangulations 0",
    surfaces.text("Surfaces"),
    `Triangulations 0\n\nTShapes ${shapes.length}`,
    ...shapes.map(({ kind, data, uses }) => `${kind}\n${data}\n${FLAGS[kind]}\n${listed(uses).join("")}*`),
    "\n+1 0\n",
  ].join("\n");
}

/** The solid inside closed shells. The kernel is not asked whether it is valid. */
export const solidOfFaces = ({ occ, keep }: Cascade, ...shells: Face[][]): TopoDS_Shape =>
  keep(occ.BRepToolsWrapper.Read(brepText(shells, "So")));

export const compoundOfFaces = ({ occ, keep }: Cascade, faces: Face[]): TopoDS_Shape =>
  keep(occ.BRepToolsWrapper.Read(brepText([faces], "Co")));

import type { Mesh } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "./cascade.ts";
import { facesOf } from "./shapes.ts";

/** Radians between neighbouring triangles, which keeps the smallest holes round. */
const TURN = 0.5;

/** Each face has vertices of its own. */
export interface MeshedShape extends Mesh {
  /** For each triangle, its place in `facesOf` the shape. */
  faces: Uint32Array;
  /** The faces that gave no triangle. */
  unmeshed: number[];
}

/** Triangles within `tolerance` mm of the faces, facing outwards. Faces that are already meshed so finely stay so. */
export function meshShape(cascade: Cascade, shape: TopoDS_Shape, tolerance: number, turn = TURN): MeshedShape {
  const { occ, keep } = cascade;
  keep(new occ.BRepMesh_IncrementalMesh(shape, tolerance, false, turn, false));
  const [positions, indices, faces, unmeshed]: number[][] = [[], [], [], []];
  const location = keep(new occ.TopLoc_Location());
  for (const [number, face] of facesOf(cascade, shape).entries()) {
    const triangles = occ.BRep_Tool.Triangulation(face, location, 0);
    const count = triangles ? keep(triangles).NbTriangles() : 0;
    if (count === 0) {
      unmeshed.push(number);
      continue;
    }
    const before = positions.length / 3 - 1;
    const move = location.IsIdentity() ? undefined : keep(location.Transformation());
    for (let i = 1, nodes = triangles.NbNodes(); i <= nodes; i++) {
      const node = triangles.Node(i);
      if (move) node.Transform(move);
      positions.push(node.X(), node.Y(), node.Z());
      node.delete();
    }
    const corners = face.Orientation() === "TopAbs_REVERSED" ? [1, 3, 2] : [1, 2, 3];
    for (let i = 1; i <= count; i++) {
      const triangle = triangles.Triangle(i);
      for (const corner of corners) indices.push(before + triangle.Value(corner));
      faces.push(number);
      triangle.delete();
    }
  }
  return {
    positions: Float32Array.from(positions),
    indices: Uint32Array.from(indices),
    faces: Uint32Array.from(faces),
    unmeshed,
  };
}

import type { Vec3 } from "@toolroom/model";
import {
  Box3,
  BufferGeometry,
  Float32BufferAttribute,
  Group,
  type Matrix4,
  Mesh,
  MeshBasicMaterial,
  Points,
  PointsMaterial,
} from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";

/** Three points a triangle, and two a line. */
export type Highlight = Record<"triangles" | "lines" | "points", Vec3[]>;

const geometryOf = (points: Vec3[]) =>
  new BufferGeometry().setAttribute("position", new Float32BufferAttribute(points.flat(), 3));

/** Faces, edges and points of the product in one colour. What is hidden shows through, the faces only faintly. */
export class PickLayer extends Group {
  /** It lies on the product, and so adds nothing to what the camera must take in. */
  readonly box = new Box3();
  private readonly faces: Mesh[];
  private readonly lines: LineSegments2;
  private readonly points: Points;

  constructor(color: string) {
    super();
    const through = { color, transparent: true, depthTest: false, depthWrite: false };
    this.faces = [
      { ...through, opacity: 0.2 },
      {
        ...through,
        opacity: 0.75,
        depthTest: true,
        polygonOffset: true,
        polygonOffsetFactor: -1,
        polygonOffsetUnits: -1,
      },
    ].map((look) => new Mesh(new BufferGeometry(), new MeshBasicMaterial(look)));
    this.lines = new LineSegments2(new LineSegmentsGeometry(), new LineMaterial({ ...through, linewidth: 3 }));
    this.points = new Points(new BufferGeometry(), new PointsMaterial({ ...through, size: 9, sizeAttenuation: false }));
    this.add(...this.faces, this.lines, this.points);
    this.matrixAutoUpdate = false;
    this.visible = false;
  }

  show({ triangles, lines, points }: Highlight, matrix: Matrix4): void {
    this.matrix.copy(matrix);
    for (const { geometry } of [this.faces[0], this.lines, this.points]) geometry.dispose();
    const surface = geometryOf(triangles);
    for (const faces of this.faces) faces.geometry = surface;
    this.points.geometry = geometryOf(points);
    this.lines.visible = lines.length > 0;
    if (this.lines.visible) this.lines.geometry = new LineSegmentsGeometry().setPositions(lines.flat());
  }
}

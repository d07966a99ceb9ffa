import type { Mesh as Triangles } from "@toolroom/model";
import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  Group,
  type Matrix4,
  Mesh,
  MeshLambertMaterial,
  type Plane,
  type Ray,
} from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import { MeshBVH } from "three-mesh-bvh";

/** A surface with a colour for each triangle, and bold lines over it: a colour map, or a refused file's bad edges. */
export class PaintedLayer extends Group {
  private readonly surface: Mesh<BufferGeometry, MeshLambertMaterial>;
  private readonly lines = new LineSegments2(
    new LineSegmentsGeometry(),
    new LineMaterial({ linewidth: 3, depthTest: false, transparent: true }),
  );
  private shown: Triangles | undefined;
  private tree: MeshBVH | undefined;

  constructor(private readonly clippingPlanes: Plane[]) {
    super();
    const material = new MeshLambertMaterial({
      clippingPlanes,
      vertexColors: true,
      flatShading: true,
      // A refused surface is open, so its inside shows.
      side: DoubleSide,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    });
    // Half lit, so that a face in shadow still has its legend's colour.
    material.onBeforeCompile = (shader) => {
      const output = "#include <opaque_fragment>";
      const flattened = `outgoingLight = mix(outgoingLight, diffuseColor.rgb, 0.35);\n${output}`;
      shader.fragmentShader = shader.fragmentShader.replace(output, flattened);
    };
    this.surface = new Mesh(new BufferGeometry(), material);
    this.surface.matrixAutoUpdate = false;
    this.add(this.surface, this.lines);
    this.showSurface(undefined);
    this.showLines([], "");
  }

  get isShown(): boolean {
    return this.shown !== undefined;
  }

  showSurface(mesh: Triangles | undefined, matrix?: Matrix4): void {
    if (matrix) this.surface.matrix.copy(matrix);
    this.surface.visible = mesh !== undefined;
    if (mesh === this.shown) return;
    [this.shown, this.tree] = [mesh, undefined];
    this.surface.geometry.dispose();
    if (!mesh) return;
    this.surface.geometry = new BufferGeometry()
      .setAttribute("position", new BufferAttribute(mesh.positions, 3))
      .setIndex(new BufferAttribute(mesh.indices, 1))
      .toNonIndexed()
      .setAttribute("color", new BufferAttribute(new Uint8Array(mesh.indices.length * 3), 3, true));
  }

  /** `colourOf` gives an index into `palette`. */
  paint(palette: string[], colourOf: (triangle: number) => number): void {
    const colours = this.surface.geometry.getAttribute("color");
    const linear = palette.map((colour) => new Color(colour));
    for (let corner = 0; corner < colours.count; corner++) {
      const { r, g, b } = linear[colourOf(Math.floor(corner / 3))];
      colours.setXYZ(corner, r, g, b);
    }
    colours.needsUpdate = true;
  }

  /** Two points a line, in the view's coordinates. They are drawn through everything. */
  showLines(points: ArrayLike<number>, colour: string): void {
    this.lines.geometry.dispose();
    this.lines.visible = points.length > 0;
    if (!this.lines.visible) return;
    this.lines.geometry = new LineSegmentsGeometry().setPositions(Float32Array.from(points));
    this.lines.material.color.set(colour);
  }

  /** The nearest triangle along a ray that a section has left. */
  triangleAt(ray: Ray): number | undefined {
    if (!this.shown) return undefined;
    const { geometry, matrix } = this.surface;
    this.tree ??= new MeshBVH(geometry, { indirect: true });
    const [nearest] = this.tree
      .raycast(ray.clone().applyMatrix4(matrix.clone().invert()), DoubleSide)
      .filter(({ point }) =>
        this.clippingPlanes.every((plane) => plane.distanceToPoint(point.clone().applyMatrix4(matrix)) >= 0),
      )
      .sort((a, b) => a.distance - b.distance);
    // A face met from behind is hidden by the section's cap.
    const facing = nearest?.face?.normal.clone().transformDirection(matrix);
    return facing && facing.dot(ray.direction) < 0 ? (nearest.faceIndex ?? undefined) : undefined;
  }
}

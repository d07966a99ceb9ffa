import type { Mesh as Triangles, Vec3 } from "@toolroom/model";
import type { Drawing, ShapePreview } from "@toolroom/surfaces/text";
import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  GridHelper,
  Group,
  LineBasicMaterial,
  LineSegments,
  type Material,
  Mesh,
  MeshLambertMaterial,
  Points,
  PointsMaterial,
  type Ray,
  Raycaster,
  Vector3,
} from "three";
import { SELECTED } from "../../view/colours.ts";

const sheet = (color: string, opacity: number) =>
  new MeshLambertMaterial({
    color,
    opacity,
    transparent: true,
    side: DoubleSide,
    depthWrite: false,
    flatShading: true,
  });
const dots = (color: string, size: number) =>
  new PointsMaterial({ color, size, sizeAttenuation: false, depthTest: false, transparent: true });
const ink = (color: string, opacity: number, depthTest: boolean) =>
  new LineBasicMaterial({ color, opacity, depthTest, transparent: true });

const geometryOf = (points: Vec3[]) =>
  new BufferGeometry().setAttribute("position", new BufferAttribute(Float32Array.from(points.flat()), 3));
const meshGeometry = ({ positions, indices }: Triangles) =>
  new BufferGeometry()
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices, 1));
const segments = (points: Vec3[]): Vec3[] => points.slice(1).flatMap((to, i) => [points[i], to]);

/** A group that frees its children's geometry when it is filled again. */
class Shelf extends Group {
  fill(children: (Mesh | LineSegments | Points)[]): void {
    for (const child of this.children)
      if ("geometry" in child && child.geometry instanceof BufferGeometry) child.geometry.dispose();
    this.clear();
    for (const child of children) this.add(child);
  }
}

/** All of a preview but its solid: curves, points, loose surfaces, the lit faces, and what is being drawn. */
export class PreviewLayer extends Group {
  readonly box = new Box3();
  readonly construction = new Shelf();
  private readonly surfaces = new Shelf();
  private readonly lit = new Shelf();
  private readonly drawn = new Shelf();
  private readonly grid = new GridHelper(1, 40, 0x8792a0, 0xc3cad3);
  private readonly materials = {
    loose: sheet("#7f93ad", 0.45),
    parting: sheet("#2f9e77", 0.4),
    shutoff: sheet("#d9b23a", 0.3),
    lit: Object.assign(sheet(SELECTED, 0.55), { polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -1 }),
    curve: ink("#123c85", 0.9, true),
    hiddenCurve: ink("#123c85", 0.2, false),
    free: dots(SELECTED, 7),
    held: dots("#5b6673", 4),
    drawing: ink("#c2185b", 1, false),
    drawnPoint: dots("#c2185b", 8),
  } satisfies Record<string, Material>;

  constructor() {
    super();
    this.grid.visible = false;
    this.add(this.construction, this.surfaces, this.lit, this.drawn, this.grid);
  }

  setDark(isDark: boolean): void {
    for (const material of [this.materials.curve, this.materials.hiddenCurve])
      material.color.set(isDark ? "#6fb1ff" : "#123c85");
    this.grid.material.color.setScalar(isDark ? 0.15 : 1);
  }

  show({ curves, handles, surfaces }: ShapePreview): void {
    const { materials } = this;
    const lines = geometryOf(curves.flatMap(({ points }) => segments(points)));
    const dotted = (isFree: boolean) =>
      geometryOf(handles.flatMap(({ at, coordinates }) => (coordinates.length > 0 === isFree ? [at] : [])));
    this.construction.fill([
      new LineSegments(lines, materials.curve),
      new LineSegments(lines, materials.hiddenCurve),
      new Points(dotted(false), materials.held),
      Object.assign(new Points(dotted(true), materials.free), { renderOrder: 2 }),
    ]);
    this.surfaces.fill(
      surfaces.map(({ mesh, role, face }) =>
        Object.assign(new Mesh(meshGeometry(mesh), materials[role ?? "loose"]), { userData: { face } }),
      ),
    );
    this.box.setFromObject(this.construction).expandByObject(this.surfaces);
  }

  light({ solid, surfaces }: ShapePreview, faces: number[]): void {
    const wanted = new Set(faces);
    const meshes = surfaces.flatMap(({ mesh, face }) => (wanted.has(face) ? mesh : []));
    if (solid)
      meshes.push({
        ...solid.mesh,
        indices: solid.mesh.indices.filter((_, corner) => wanted.has(solid.faces[Math.floor(corner / 3)])),
      });
    this.lit.fill(faces.length > 0 ? meshes.map((mesh) => new Mesh(meshGeometry(mesh), this.materials.lit)) : []);
  }

  /** `next` is where a click would put a point. The grid has 40 squares a side, of `pitch` mm. */
  showDrawing(drawing: Drawing | undefined, pitch: number, next?: Vec3): void {
    const points = [...(drawing?.points ?? []), ...(next ? [next] : [])];
    this.drawn.fill([
      new LineSegments(geometryOf(segments(points)), this.materials.drawing),
      new Points(geometryOf(points), this.materials.drawnPoint),
    ]);
    this.grid.visible = drawing !== undefined;
    if (!drawing) return;
    const normal = new Vector3().setComponent(drawing.axis, 1);
    this.grid.quaternion.setFromUnitVectors(new Vector3(0, 1, 0), normal);
    this.grid.position.copy(normal.multiplyScalar(drawing.level));
    this.grid.scale.setScalar(40 * pitch);
  }

  /** The nearest loose surface along a ray. */
  faceAlong(ray: Ray): { face: number; distance: number } | undefined {
    const [hit] = new Raycaster(ray.origin, ray.direction).intersectObjects(this.surfaces.children);
    return hit && { face: hit.object.userData.face, distance: hit.distance };
  }
}

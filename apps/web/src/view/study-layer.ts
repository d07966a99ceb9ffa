import { type ColourScale, NO_VALUE_COLOUR, type Mesh as Triangles, type Vec3, WELD_COLOUR } from "@toolroom/model";
import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  Color,
  FrontSide,
  Group,
  type Matrix4,
  Mesh,
  MeshLambertMaterial,
  type Plane,
  type Ray,
  Triangle,
  Vector3,
} from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import { MeshBVH } from "three-mesh-bvh";

/** A place on a mesh: its triangle, and the share that each corner has in it. */
export interface Place {
  triangle: number;
  shares: Vec3;
}

export interface Painting {
  mesh: Triangles;
  values: Float32Array;
  isOnTriangles?: boolean;
  scale: ColourScale;
  /** From the mesh's coordinates to the view's. */
  matrix: Matrix4;
}

const MOST_COLOURS = 10;
/** A level that is beyond every value. */
const NEVER = 1e9;

/** `level` is a value in steps of its scale. A dark line parts the steps, so that they show without their colours. */
const COLOURING = `
  float blur = fwidth(vLevel);
  float band = clamp(floor(vLevel), 0.0, count - 1.0);
  float toLine = min(abs(vLevel - clamp(floor(vLevel + 0.5), 1.0, count - 1.0)), abs(vLevel - front));
  diffuseColor.rgb = vLevel > front ? blank : palette[int(band)] * (count > 1.0 && toLine < 0.6 * blur ? 0.5 : 1.0);`;

const lineOf = (colour: string, linewidth: number) =>
  new LineSegments2(
    new LineSegmentsGeometry(),
    new LineMaterial({ color: colour, linewidth, depthTest: false, transparent: true }),
  );

export function placeIn(geometry: BufferGeometry, triangle: number, point: Vector3): Place {
  const [a, b, c] = [0, 1, 2].map((k) => geometry.index?.getX(3 * triangle + k) ?? 3 * triangle + k);
  const face = new Triangle().setFromAttributeAndIndices(geometry.getAttribute("position"), a, b, c);
  return { triangle, shares: face.getBarycoord(point, new Vector3())?.toArray() ?? [1, 0, 0] };
}

export const geometryOf = ({ positions, indices }: Triangles): BufferGeometry =>
  new BufferGeometry()
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices, 1));

/** A study's mesh, coloured by a field, with its weld lines. */
export class StudyLayer extends Group {
  readonly box = new Box3();
  private readonly surface: Mesh<BufferGeometry, MeshLambertMaterial>;
  /** The first is the second's halo. */
  private readonly welds = [lineOf("white", 5), lineOf(WELD_COLOUR, 2.5)];
  private readonly uniforms = {
    palette: { value: Array.from({ length: MOST_COLOURS }, () => new Color()) },
    blank: { value: new Color(NO_VALUE_COLOUR) },
    count: { value: 1 },
    front: { value: NEVER / 2 },
  };
  private scaleShown?: ColourScale;
  private tree?: MeshBVH;

  constructor(private readonly clippingPlanes: Plane[]) {
    super();
    const offset = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
    const material = new MeshLambertMaterial({ clippingPlanes, flatShading: true, ...offset });
    material.onBeforeCompile = (shader) => {
      Object.assign(shader.uniforms, this.uniforms);
      shader.vertexShader = `attribute float level; varying float vLevel;\n${shader.vertexShader}`.replace(
        "#include <begin_vertex>",
        "$&\nvLevel = level;",
      );
      const declared = `uniform vec3 palette[${MOST_COLOURS}], blank; uniform float count, front; varying float vLevel;`;
      shader.fragmentShader = `${declared}\n${shader.fragmentShader}`
        .replace("#include <color_fragment>", COLOURING)
        // Half lit, so that a face in shadow still has its legend's colour.
        .replace("#include <opaque_fragment>", "outgoingLight = mix(outgoingLight, diffuseColor.rgb, 0.35);\n$&");
    };
    this.surface = new Mesh(new BufferGeometry(), material);
    for (const [i, lines] of this.welds.entries()) lines.renderOrder = i + 1;
    this.matrixAutoUpdate = false;
    this.visible = false;
    this.add(this.surface, ...this.welds);
    this.showWelds([]);
  }

  show(painting: Painting | undefined): void {
    this.surface.geometry.dispose();
    [this.visible, this.tree, this.scaleShown] = [painting !== undefined, undefined, painting?.scale];
    this.box.makeEmpty();
    if (!painting) return;
    const { mesh, values, isOnTriangles, scale, matrix } = painting;
    const levels = new Float32Array(mesh.indices.length).map(
      (_, corner) => (values[isOnTriangles ? Math.floor(corner / 3) : mesh.indices[corner]] - scale.from) / scale.step,
    );
    for (let at = 0; at < levels.length; at += 3)
      if (Number.isNaN(levels[at] + levels[at + 1] + levels[at + 2])) levels.fill(NEVER, at, at + 3);
    this.surface.geometry = geometryOf(mesh).toNonIndexed().setAttribute("level", new BufferAttribute(levels, 1));
    this.matrix.copy(matrix);
    this.matrixWorldNeedsUpdate = true;
    this.box.setFromArray(mesh.positions).applyMatrix4(matrix);
    this.uniforms.count.value = scale.count;
    for (const [i, colour] of scale.colours.entries()) this.uniforms.palette.value[i].set(colour);
  }

  /** Leaves blank all that has a higher value, as the melt has yet to reach. */
  showUpTo(value: number | undefined): void {
    const scale = this.scaleShown;
    this.uniforms.front.value = scale && value !== undefined ? (value - scale.from) / scale.step : NEVER / 2;
  }

  /** In the mesh's coordinates. They are drawn through everything. */
  showWelds(lines: Vec3[][]): void {
    const ends = Float32Array.from(lines.flatMap((line) => line.slice(1).flatMap((to, i) => [...line[i], ...to])));
    for (const each of this.welds) {
      each.geometry.dispose();
      each.visible = ends.length > 0;
      if (each.visible) each.geometry = new LineSegmentsGeometry().setPositions(ends);
    }
  }

  /** The nearest along a ray that a section has left. */
  placeAlong(ray: Ray): Place | undefined {
    if (!this.visible) return undefined;
    const { geometry } = this.surface;
    this.tree ??= new MeshBVH(geometry, { indirect: true });
    const isLeft = (point: Vector3) => this.clippingPlanes.every((plane) => plane.distanceToPoint(point) >= 0);
    const [hit] = this.tree
      .raycast(ray.clone().applyMatrix4(this.matrix.clone().invert()), FrontSide)
      .filter(({ point }) => isLeft(point.clone().applyMatrix4(this.matrix)))
      .sort((a, b) => a.distance - b.distance);
    return hit && placeIn(geometry, hit.faceIndex ?? 0, hit.point);
  }
}

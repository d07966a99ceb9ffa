import { groupBy } from "@toolroom/model";
import {
  BufferAttribute,
  Color,
  Group,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  InstancedMesh,
  LineSegments,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  MeshPhongMaterial,
  type Plane,
  ShaderMaterial,
  Sphere,
} from "three";
import type { Item } from "./item.ts";
import type { Look } from "./look.ts";
import type { Shape, Shapes } from "./shapes.ts";

/** three instances meshes but not lines, so the edges take the placement themselves. */
const EDGE_SHADER = {
  vertexShader: `
    attribute mat4 placement;
    #include <clipping_planes_pars_vertex>
    void main() {
      vec4 mvPosition = viewMatrix * placement * vec4(position, 1.0);
      gl_Position = projectionMatrix * mvPosition;
      #include <clipping_planes_vertex>
    }`,
  fragmentShader: `
    uniform vec3 ink;
    #include <clipping_planes_pars_fragment>
    void main() {
      #include <clipping_planes_fragment>
      gl_FragColor = vec4(ink, 1.0);
    }`,
};

/** A tint on a part: someone's selection, or the pointer's hover. */
export interface Mark {
  colour: string;
  strength: number;
  /** Also drawn through whatever hides it. */
  ghost: boolean;
}

export function markedColour({ colour }: Item, mark: Mark | undefined): Color {
  return mark ? new Color(colour).lerp(new Color(mark.colour), mark.strength) : new Color(colour);
}

/** A shape with more instances has its edges instanced. Those of the rest are copied into one set of lines. */
const MOST_COPIED = 16;
/** Room for those lines to grow by a few more holes. */
const SPARE = 1.05;

interface Batch {
  faces: InstancedMesh;
  edges?: LineSegments<InstancedBufferGeometry>;
  items: Item[];
}

/** The parts: one draw call for each distinct shape, however many instances it has, and one for nearly all edges. */
export class PartsLayer extends Group {
  private readonly batches = new Map<string, Batch>();
  private overlays: Item[] = [];
  private readonly ghosts = new Group();
  private readonly ghostMaterials = new Map<string, MeshBasicMaterial>();
  private readonly steel: MeshPhongMaterial;
  private readonly lines: ShaderMaterial;
  private readonly copiedEdges: LineSegments<InstancedBufferGeometry>;
  /** Whose edges start at each place in those lines, so that an edit copies only what it has moved. */
  private copied = new Map<number, Item>();

  /** `clippingPlanes` is shared with the section, which fills and empties it. */
  constructor(
    private readonly shapes: Shapes,
    private readonly clippingPlanes: Plane[],
  ) {
    super();
    // Faces are pushed back a little, so that the edges on them are never half hidden.
    this.steel = new MeshPhongMaterial({
      clippingPlanes,
      shininess: 40,
      specular: 0x222222,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    });
    this.lines = new ShaderMaterial({
      ...EDGE_SHADER,
      uniforms: { ink: { value: [0, 0, 0] } },
      clipping: true,
      clippingPlanes,
    });
    this.copiedEdges = this.edgesAt(
      new BufferAttribute(new Float32Array(), 3),
      new InstancedBufferAttribute(Float32Array.from(new Matrix4().elements), 16),
    );
    this.copyEdges([]);
    this.add(this.ghosts);
  }

  /** With `edgesOnly`, something else draws the faces. */
  show(items: Item[], edgesOnly: boolean, style: Look["style"], ink: number[]): void {
    this.lines.uniforms.ink.value = ink;
    // In a hidden-line drawing the faces hide what is behind them, and show nothing themselves.
    this.steel.colorWrite = style === "shaded";
    this.overlays = items.filter(({ isOverlay }) => isOverlay);
    const bodies = items.filter(({ isOverlay }) => !isOverlay);
    const groups = groupBy(bodies, ({ hash }) => hash);
    for (const [hash, batch] of this.batches)
      if (groups.get(hash)?.length !== batch.items.length) this.drop(hash, batch);
    for (const [hash, group] of groups) {
      const batch = this.batches.get(hash) ?? this.start(hash, this.shapes.of(group[0]), group);
      batch.items = group;
      batch.faces.visible = !edgesOnly && (style === "shaded" || style === "hidden");
      for (const [i, { matrix }] of group.entries()) batch.faces.setMatrixAt(i, matrix);
      batch.faces.instanceMatrix.needsUpdate = true;
    }
    this.lines.visible = style !== "strata";
    this.copyEdges([...this.batches.values()].flatMap(({ edges, items }) => (edges ? [] : items)));
  }

  paint(markOf: (id: string) => Mark | undefined): void {
    this.ghosts.clear();
    for (const item of this.overlays) this.ghosts.add(this.ghost(item, item.colour, 0.75));
    for (const { faces, items } of this.batches.values()) {
      for (const [i, item] of items.entries()) {
        const mark = markOf(item.id);
        faces.setColorAt(i, markedColour(item, mark));
        if (mark?.ghost) this.ghosts.add(this.ghost(item, mark.colour, 0.16));
      }
      if (faces.instanceColor) faces.instanceColor.needsUpdate = true;
    }
  }

  private ghost(item: Item, color: string, opacity: number): Mesh {
    const material =
      this.ghostMaterials.get(color + opacity) ??
      new MeshBasicMaterial({
        color,
        transparent: true,
        opacity,
        depthTest: false,
        depthWrite: false,
        clippingPlanes: this.clippingPlanes,
      });
    this.ghostMaterials.set(color + opacity, material);
    const ghost = new Mesh(this.shapes.of(item).faces, material);
    ghost.renderOrder = opacity;
    ghost.matrixAutoUpdate = false;
    ghost.matrix.copy(item.matrix);
    return ghost;
  }

  private start(hash: string, shape: Shape, items: Item[]): Batch {
    const faces = new InstancedMesh(shape.faces, this.steel, items.length);
    const edges = items.length > MOST_COPIED ? this.edgesAt(shape.edges, faces.instanceMatrix) : undefined;
    faces.renderOrder = -1;
    faces.frustumCulled = false;
    faces.boundingSphere = new Sphere();
    this.add(faces);
    const batch = { faces, edges, items };
    this.batches.set(hash, batch);
    return batch;
  }

  private edgesAt(points: BufferAttribute, placements: InstancedBufferAttribute) {
    const geometry = new InstancedBufferGeometry();
    geometry.setAttribute("position", points).setAttribute("placement", placements);
    geometry.instanceCount = placements.count;
    // Sorting would otherwise have three measure it.
    geometry.boundingSphere = new Sphere();
    const edges = new LineSegments(geometry, this.lines);
    edges.frustumCulled = false;
    this.add(edges);
    return edges;
  }

  private copyEdges(items: Item[]): void {
    const { geometry } = this.copiedEdges;
    const count = items.reduce((sum, item) => sum + this.shapes.of(item).edges.count, 0);
    if (count > geometry.attributes.position.count) {
      geometry.dispose();
      geometry.setAttribute("position", new BufferAttribute(new Float32Array(3 * Math.ceil(SPARE * count)), 3));
      this.copied.clear();
    }
    const { position } = geometry.attributes;
    const [to, earlier] = [position.array, this.copied];
    this.copied = new Map();
    let end = 0;
    for (const item of items) {
      const [from, m, last] = [this.shapes.of(item).edges.array, item.matrix.elements, earlier.get(end)];
      if (from.length === 0) continue;
      this.copied.set(end, item);
      if (last?.hash === item.hash && last.matrix.equals(item.matrix)) {
        end += from.length;
        continue;
      }
      for (let i = 0; i < from.length; i += 3)
        for (let k = 0; k < 3; k++)
          to[end++] = m[k] * from[i] + m[4 + k] * from[i + 1] + m[8 + k] * from[i + 2] + m[12 + k];
      position.needsUpdate = true;
    }
    geometry.setDrawRange(0, count);
    this.copiedEdges.visible = count > 0;
  }

  private drop(hash: string, { faces, edges }: Batch): void {
    faces.removeFromParent().dispose();
    edges?.removeFromParent().geometry.dispose();
    this.batches.delete(hash);
  }
}

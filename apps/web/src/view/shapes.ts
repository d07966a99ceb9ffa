import type { Mesh } from "@toolroom/model";
import { Box3, BufferAttribute, BufferGeometry } from "three";
import { MeshBVH } from "three-mesh-bvh";
import type { Item } from "./items.ts";
import { shade } from "./shading.ts";

/** One distinct mesh, ready to draw and to pick. */
export class Shape {
  readonly faces = new BufferGeometry();
  readonly edges: BufferAttribute;
  readonly box: Box3;
  private tree: MeshBVH | undefined;

  constructor(mesh: Mesh) {
    const { positions, normals, edges } = shade(mesh);
    this.faces
      .setAttribute("position", new BufferAttribute(positions, 3))
      .setAttribute("normal", new BufferAttribute(normals, 3));
    this.edges = new BufferAttribute(edges, 3);
    this.box = new Box3().setFromArray(mesh.positions);
  }

  /** Built when the pointer first comes near. */
  get bvh(): MeshBVH {
    this.tree ??= new MeshBVH(this.faces, { indirect: true });
    return this.tree;
  }
}

/** Shapes by mesh hash. */
export class Shapes {
  private readonly shapes = new Map<string, Shape>();

  of({ hash, mesh }: Item): Shape {
    const shape = this.shapes.get(hash) ?? new Shape(mesh);
    this.shapes.set(hash, shape);
    return shape;
  }

  boxOf(items: Item[]): Box3 {
    return items.reduce((box, item) => box.union(this.of(item).box.clone().applyMatrix4(item.matrix)), new Box3());
  }

  /** Frees what the latest build no longer has. */
  keepOnly(hashes: ReadonlySet<string>): void {
    for (const [hash, shape] of this.shapes) {
      if (hashes.has(hash)) continue;
      shape.faces.dispose();
      this.shapes.delete(hash);
    }
  }
}

import {
  areaVectors,
  boxCentre,
  boxOfPoints,
  boxSize,
  cross,
  dot,
  type Mesh,
  normalize,
  pointAt,
  type Vec3,
} from "@toolroom/model";

/** The share of the picture that the mesh takes. */
const FILLED = 0.96;
/** The cosine under which two faces meet at an edge, and the pixels of depth past which one stands before the other. */
const EDGE = { cosine: 0.75, depth: 10 };

/** A mesh in parallel projection, with Z upwards: what each pixel shows of it. */
export class Raster {
  /** For each pixel: the nearest triangle or −1, and the shares of its second and third corners. */
  readonly triangles: Int32Array;
  private readonly shares: Float32Array;
  private readonly depths: Float32Array;
  private readonly normals: Vec3[];
  private readonly lamp: Vec3;
  /** To pixels from the top left, and towards the eye. */
  readonly project: (point: Vec3) => Vec3;

  constructor(
    private readonly mesh: Mesh,
    toEye: Vec3,
    readonly width: number,
    height: number,
  ) {
    const back = normalize(toEye);
    const right = normalize(cross([0, 0, 1], back));
    const up = cross(back, right);
    const turned = (point: Vec3): Vec3 => [dot(point, right), dot(point, up), dot(point, back)];
    const nodes = Array.from({ length: mesh.positions.length / 3 }, (_, node) => pointAt(mesh.positions, node));
    const box = boxOfPoints(nodes.map(turned));
    const [centre, size] = [boxCentre(box), boxSize(box)];
    const zoom = FILLED * Math.min(width / size[0], height / size[1]);
    this.project = (point) => {
      const [x, y, z] = turned(point);
      return [width / 2 + zoom * (x - centre[0]), height / 2 - zoom * (y - centre[1]), zoom * z];
    };
    this.lamp = normalize(back.map((part, k) => part + 0.3 * right[k] + 0.4 * Math.sign(back[2]) * up[k]) as Vec3);
    this.normals = areaVectors(mesh).map(normalize);
    this.triangles = new Int32Array(width * height).fill(-1);
    this.shares = new Float32Array(2 * width * height);
    this.depths = new Float32Array(width * height).fill(-Infinity);
    const seen = nodes.map(this.project);
    for (const [t, normal] of this.normals.entries())
      if (dot(normal, back) > 0)
        this.draw(t, seen[mesh.indices[3 * t]], seen[mesh.indices[3 * t + 1]], seen[mesh.indices[3 * t + 2]]);
  }

  /** A field of the nodes, at a pixel that shows the mesh. */
  valueAt(values: Float32Array, pixel: number): number {
    const { indices } = this.mesh;
    const [corner, u, v] = [3 * this.triangles[pixel], this.shares[2 * pixel], this.shares[2 * pixel + 1]];
    return (1 - u - v) * values[indices[corner]] + u * values[indices[corner + 1]] + v * values[indices[corner + 2]];
  }

  /** From 0 to 1. A face in shadow still has its legend's colour. */
  lightAt(pixel: number): number {
    return 0.7 + 0.3 * Math.max(0, dot(this.normals[this.triangles[pixel]], this.lamp));
  }

  /** Whether the outline or a sharp edge runs between two pixels. */
  isEdge(pixel: number, other: number): boolean {
    const [a, b] = [this.triangles[pixel], this.triangles[other]];
    if (a === b) return false;
    if (a < 0 || b < 0 || Math.abs(this.depths[pixel] - this.depths[other]) > EDGE.depth) return true;
    return dot(this.normals[a], this.normals[b]) < EDGE.cosine;
  }

  private draw(triangle: number, a: Vec3, b: Vec3, c: Vec3): void {
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    const [right, bottom] = [Math.max(a[0], b[0], c[0]), Math.max(a[1], b[1], c[1])];
    for (let y = Math.ceil(Math.min(a[1], b[1], c[1])); y <= bottom; y++)
      for (let x = Math.ceil(Math.min(a[0], b[0], c[0])); x <= right; x++) {
        const u = ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / area;
        const v = ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / area;
        const depth = a[2] + u * (b[2] - a[2]) + v * (c[2] - a[2]);
        const pixel = y * this.width + x;
        if (!(Math.min(u, v, 1 - u - v) > -1e-6 && depth > this.depths[pixel])) continue;
        this.depths[pixel] = depth;
        this.triangles[pixel] = triangle;
        this.shares[2 * pixel] = u;
        this.shares[2 * pixel + 1] = v;
      }
  }
}

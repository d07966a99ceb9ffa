import { isProductId } from "@toolroom/model";
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  Plane,
  type Ray,
  ShaderMaterial,
  Vector3,
} from "three";
import type { Section } from "../project/state.ts";
import type { Item } from "./item.ts";
import { type Mark, markedColour } from "./parts-layer.ts";
import type { Shapes } from "./shapes.ts";
import { slice } from "./slice.ts";

/** mm. A plane exactly on a face would flicker against it. */
const NUDGE = 0.013;

/** Cut faces are hatched as on a drawing, neighbours in opposite directions. `hatch` 0 is solid, for plastic. */
const CAP_SHADER = {
  vertexShader: `
    attribute float hatch;
    varying vec3 tint;
    varying float slope;
    void main() {
      tint = color;
      slope = hatch;
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    }`,
  fragmentShader: `
    varying vec3 tint;
    varying float slope;
    void main() {
      float line = abs(slope) * step(mod(gl_FragCoord.x + sign(slope) * gl_FragCoord.y + 0.25, 9.0), 1.0);
      gl_FragColor = vec4(tint * (1.0 - 0.4 * line), 1.0);
      #include <colorspace_fragment>
    }`,
};

/** Clips the mould at a plane, and closes each cut part with a cap. */
export class SectionLayer extends Group {
  /** Empty, or the one plane; what lies on its negative side is not drawn. */
  readonly planes: Plane[] = [];
  private caps: { item: Item; faces: Vector3[] }[] = [];
  private readonly fill = new Mesh(
    new BufferGeometry(),
    new ShaderMaterial({
      ...CAP_SHADER,
      vertexColors: true,
      side: DoubleSide,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    }),
  );
  private readonly outline = new LineSegments(new BufferGeometry(), new LineBasicMaterial({ color: 0x1b222b }));

  constructor(private readonly shapes: Shapes) {
    super();
    this.add(this.fill, this.outline);
  }

  show(items: Item[], section: Section | undefined): void {
    this.planes.length = 0;
    if (section)
      this.planes.push(
        new Plane(new Vector3().setComponent(section.axis, -section.away), section.away * section.at - NUDGE),
      );
    const cuts = this.planes.flatMap((plane) =>
      items
        .filter((item) => this.shapes.boxOf([item]).intersectsPlane(plane))
        .map((item) => {
          const { faces, outline } = slice(item.mesh, plane.clone().applyMatrix4(item.matrix.clone().invert()));
          const place = (points: Vector3[]) => points.map((point) => point.clone().applyMatrix4(item.matrix));
          return { item, faces: place(faces), outline: place(outline) };
        }),
    );
    this.caps = cuts;
    for (const part of [this.fill, this.outline]) part.geometry.dispose();
    this.outline.geometry = new BufferGeometry().setFromPoints(cuts.flatMap(({ outline }) => outline));
    this.fill.geometry = new BufferGeometry().setFromPoints(cuts.flatMap(({ faces }) => faces));
    const hatch = cuts.flatMap(({ item, faces }, i) => faces.map(() => (isProductId(item.id) ? 0 : i % 2 ? 1 : -1)));
    this.fill.geometry.setAttribute("hatch", new BufferAttribute(Float32Array.from(hatch), 1));
    this.fill.geometry.setAttribute("color", new BufferAttribute(new Float32Array(hatch.length * 3), 3));
    this.visible = cuts.length > 0;
  }

  paint(markOf: (id: string) => Mark | undefined): void {
    const colours = this.fill.geometry.getAttribute("color");
    let corner = 0;
    for (const { item, faces } of this.caps) {
      const { r, g, b } = markedColour(item, markOf(item.id));
      for (const _ of faces) colours.setXYZ(corner++, r, g, b);
    }
    if (colours) colours.needsUpdate = true;
  }

  /** The cap that a ray meets. */
  pick(ray: Ray): { item: Item; point: Vector3 } | undefined {
    const point = new Vector3();
    for (const { item, faces } of this.caps)
      for (let i = 0; i < faces.length; i += 3)
        if (ray.intersectTriangle(faces[i], faces[i + 1], faces[i + 2], false, point)) return { item, point };
    return undefined;
  }
}

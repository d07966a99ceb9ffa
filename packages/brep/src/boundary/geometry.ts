import {
  add,
  cross,
  dot,
  type Frame,
  IDENTITY,
  localPoint,
  normalize,
  placeDirection,
  placePoint,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { Knots, splinePoint } from "./b-spline.ts";

/** A place on a surface: its two parameters, and 0. */
export type Uv = Vec3;

/** A curve in space, or on a surface. `record` is how Open CASCADE's BRep format gives it. */
export interface Curve {
  record: number[];
  straight?: boolean;
  at(t: number): Vec3;
}

export interface Surface {
  record: number[];
  /** The origin and axes of its parameters, if it is a plane. */
  plane?: Frame;
  at(uv: Uv): Vec3;
}

/** The number that starts a record. */
export const CURVE = {
  line: 1,
  circle: 2,
  ellipse: 3,
  parabola: 4,
  hyperbola: 5,
  bezier: 6,
  spline: 7,
  trimmed: 8,
  offset: 9,
};
export const SURFACE = {
  plane: 1,
  cylinder: 2,
  cone: 3,
  sphere: 4,
  torus: 5,
  extrusion: 6,
  revolution: 7,
  bezier: 8,
  spline: 9,
  trimmed: 10,
  offset: 11,
};

/** The step of a parameter over which a slope is taken. */
const STEP = 1e-6;

export const slopeOf = (at: (t: number) => Vec3, t: number): Vec3 =>
  scale(subtract(at(t + STEP), at(t - STEP)), 0.5 / STEP);

export const slopesOf = ({ at }: Pick<Surface, "at">, [u, v]: Uv): [Vec3, Vec3] => [
  slopeOf((t) => at([t, v, 0]), u),
  slopeOf((t) => at([u, t, 0]), v),
];

export const normalOf = (surface: Pick<Surface, "at">, uv: Uv): Vec3 => normalize(cross(...slopesOf(surface, uv)));

/** Reads one record from `numbers`, and moves it into `frame` as it goes. */
export class RecordReader {
  private readonly record: number[] = [];

  constructor(
    private readonly numbers: ArrayLike<number>,
    public position = 0,
    private readonly dimensions = 3,
    private readonly frame = IDENTITY,
  ) {}

  curve(): Curve {
    const kind = this.number();
    return { record: this.record, straight: kind === CURVE.line, at: this.curveOfKind(kind) };
  }

  surface(): Surface {
    const kind = this.number();
    if (kind !== SURFACE.plane) return { record: this.record, at: this.surfaceOfKind(kind) };
    const plane = this.axes();
    return { record: this.record, plane, at: (uv) => placePoint(plane, uv) };
  }

  private curveOfKind(kind: number): Curve["at"] {
    if (kind === CURVE.line) {
      const [origin, way] = [this.vector(placePoint), this.vector(placeDirection)];
      return (t) => add(origin, scale(way, t));
    }
    if (kind === CURVE.bezier || kind === CURVE.spline) {
      const rational = this.number();
      const periodic = kind === CURVE.spline && this.number() > 0;
      const degree = this.number();
      const [count, knotCount] = kind === CURVE.spline ? this.several(2) : [degree + 1];
      const poles = this.poles(count, rational);
      const knots = knotCount ? new Knots(degree, count, this.knots(knotCount), periodic) : Knots.bezier(degree);
      return (t) => splinePoint(poles, knots, t);
    }
    if (kind === CURVE.trimmed) {
      this.several(2);
      return this.curve().at;
    }
    if (kind === CURVE.offset) {
      const by = this.number();
      const across = this.dimensions === 3 ? this.vector(placeDirection) : IDENTITY.z;
      const { at } = this.curve();
      return (t) => add(at(t), scale(normalize(cross(slopeOf(at, t), across)), by));
    }
    const axes = this.axes();
    const a = this.number();
    if (kind === CURVE.parabola) return (t) => placePoint(axes, [(t * t) / (4 * a), t, 0]);
    const b = kind === CURVE.circle ? a : this.number();
    if (kind === CURVE.hyperbola) return (t) => placePoint(axes, [a * Math.cosh(t), b * Math.sinh(t), 0]);
    return (t) => placePoint(axes, [a * Math.cos(t), b * Math.sin(t), 0]);
  }

  private surfaceOfKind(kind: number): Surface["at"] {
    if (kind === SURFACE.extrusion) {
      const way = this.vector(placeDirection);
      const { at } = this.curve();
      return ([u, v]) => add(at(u), scale(way, v));
    }
    if (kind === SURFACE.revolution) {
      const [origin, axis] = [this.vector(placePoint), this.vector(placeDirection)];
      const { at } = this.curve();
      return ([u, v]) => {
        const arm = subtract(at(v), origin);
        const along = scale(axis, dot(arm, axis));
        const turned = add(scale(subtract(arm, along), Math.cos(u)), scale(cross(axis, arm), Math.sin(u)));
        return add(add(origin, along), turned);
      };
    }
    if (kind === SURFACE.bezier) {
      const [uRational, vRational, uDegree, vDegree] = this.several(4);
      const poles = this.poles((uDegree + 1) * (vDegree + 1), uRational + vRational);
      const [along, across] = [Knots.bezier(uDegree), Knots.bezier(vDegree)];
      return ([u, v]) => splinePoint(poles, along, u, across, v);
    }
    if (kind === SURFACE.spline) {
      const [uRational, vRational, uPeriodic, vPeriodic, uDegree, vDegree, rows, columns, uKnots, vKnots] =
        this.several(10);
      const poles = this.poles(rows * columns, uRational + vRational);
      const along = new Knots(uDegree, rows, this.knots(uKnots), uPeriodic > 0);
      const across = new Knots(vDegree, columns, this.knots(vKnots), vPeriodic > 0);
      return ([u, v]) => splinePoint(poles, along, u, across, v);
    }
    if (kind === SURFACE.trimmed) {
      this.several(4);
      return this.surface().at;
    }
    if (kind === SURFACE.offset) {
      const by = this.number();
      const basis = this.surface();
      return (uv) => add(basis.at(uv), scale(normalOf(basis, uv), by));
    }
    const axes = this.axes();
    const profile = this.profile(kind);
    return ([u, v]) => {
      const [radius, height] = profile(v);
      return placePoint(axes, [radius * Math.cos(u), radius * Math.sin(u), height]);
    };
  }

  /** The curve that is turned about an axis to give a cylinder, cone, sphere or torus. */
  private profile(kind: number): (v: number) => [radius: number, height: number] {
    const radius = this.number();
    if (kind === SURFACE.cylinder) return (v) => [radius, v];
    if (kind === SURFACE.sphere) return (v) => [radius * Math.cos(v), radius * Math.sin(v)];
    const other = this.number();
    if (kind === SURFACE.cone) return (v) => [radius + v * Math.sin(other), v * Math.cos(other)];
    return (v) => [radius + other * Math.cos(v), other * Math.sin(v)];
  }

  private number(): number {
    this.record.push(this.numbers[this.position]);
    return this.numbers[this.position++];
  }

  private several(count: number): number[] {
    return Array.from({ length: count }, () => this.number());
  }

  private vector(place: typeof placePoint): Vec3 {
    const { numbers, position, dimensions } = this;
    const vector = place(this.frame, [
      numbers[position],
      numbers[position + 1],
      dimensions > 2 ? numbers[position + 2] : 0,
    ]);
    for (let k = 0; k < dimensions; k++) this.record.push(vector[k]);
    this.position += dimensions;
    return vector;
  }

  private axes(): Frame {
    const origin = this.vector(placePoint);
    const z = this.dimensions === 3 ? this.vector(placeDirection) : IDENTITY.z;
    return { origin, z, x: this.vector(placeDirection), y: this.vector(placeDirection) };
  }

  private poles(count: number, rational: number): number[] {
    const poles: number[] = [];
    for (let i = 0; i < count; i++) poles.push(...this.vector(placePoint), rational ? this.number() : 1);
    return poles;
  }

  private knots(count: number): [number, number][] {
    return Array.from({ length: count }, () => [this.number(), this.number()]);
  }
}

export const curveOf = (record: number[], dimensions = 3): Curve => new RecordReader(record, 0, dimensions).curve();
export const surfaceOf = (record: number[]): Surface => new RecordReader(record).surface();

export const axesRecord = ({ origin, x, y, z }: Frame): number[] => [...origin, ...z, ...x, ...y];

/** Axes round `z`, with X as near as can be to `towards`. */
export function axesAbout(
  origin: Vec3,
  z: Vec3,
  towards: Vec3 = Math.abs(z[0]) < 0.9 ? IDENTITY.x : IDENTITY.y,
): Frame {
  const y = normalize(cross(z, towards));
  return { origin, x: cross(y, z), y, z };
}

export const planeThrough = (origin: Vec3, normal: Vec3): Surface =>
  surfaceOf([SURFACE.plane, ...axesRecord(axesAbout(origin, normal))]);

/** A curve in a plane's parameters. It has no record, since the kernel works it out when it is needed. */
export const onPlane = (plane: Frame, curve: Curve): Curve => ({
  record: [],
  straight: curve.straight,
  at(t) {
    const [u, v] = localPoint(plane, curve.at(t));
    return [u, v, 0];
  },
});

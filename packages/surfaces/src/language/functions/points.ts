import {
  cross,
  distance,
  dot,
  type Frame,
  formatNumber,
  frameOf,
  IDENTITY,
  InputError,
  lerp,
  localPoint,
  norm,
  placeDirection,
  placePoint,
  scale,
  subtract,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import type { Curve } from "../../curves/curve.ts";
import { GAP } from "../../limits.ts";
import { bisect, stretchOf } from "../../numeric.ts";
import { shifted } from "../../space.ts";
import type { Call, Functions } from "../call.ts";
import { type Contents, direction, frameAlong, number, point, type Value, vector } from "../values.ts";

type Line = Contents["line"];

/** Two coordinates are on the working plane, and three in the coordinate system. */
function coordinates(call: Call): [Frame, Vec3] {
  const [a, b, c] = [call.take("number"), call.take("number"), call.maybe("number")];
  return [c === undefined ? call.setting.plane : call.setting.system, [a, b, c ?? 0]];
}

function towards(call: Call, from: Vec3): Vec3 {
  const { type, is } = call.any("point", "vector");
  return type === "point" ? subtract(is, from) : is;
}

const coordinate = (k: number) => (call: Call) => {
  const { type, is } = call.any("point", "vector");
  const { system } = call.setting;
  return number(localPoint(type === "point" ? system : { ...system, origin: [0, 0, 0] }, is)[k]);
};

const planeOf =
  (first: "x" | "y", second: "y" | "z", level: "x" | "y" | "z") =>
  (call: Call): Value => {
    const { system } = call.setting;
    const origin = shifted(system.origin, system[level], call.take("number"));
    return { type: "plane", is: frameAlong(origin, system[first], system[second]) };
  };

function linesMeet(a: Line, b: Line): Vec3 {
  const normal = cross(a.way, b.way);
  if (norm(normal) < 1e-9) throw new InputError("The lines are parallel");
  const between = subtract(b.at, a.at);
  const gap = Math.abs(dot(between, normal)) / norm(normal);
  if (gap > GAP) throw new InputError(`The lines pass ${formatNumber(gap)} mm apart`);
  return shifted(a.at, a.way, dot(cross(between, b.way), normal) / dot(normal, normal));
}

/** The first place where a curve is level with `origin` along `normal`. */
function curveMeets(curve: Curve, origin: Vec3, normal: Vec3): Vec3 {
  const height = (t: number) => dot(subtract(curve.at(t), origin), normal);
  const steps = curve.steps();
  for (const [i, t] of steps.entries()) {
    if (Math.abs(height(t)) < 1e-9) return curve.at(t);
    if (height(t) * height(steps[i + 1] ?? t) < 0) return curve.at(bisect(height, t, steps[i + 1]));
  }
  throw new InputError("They do not cross");
}

export const POINT_FUNCTIONS = {
  point: (call) => point(placePoint(...coordinates(call))),
  vector: (call) => vector(placeDirection(...coordinates(call))),
  polar(call) {
    const [radius, angle] = [call.take("number"), call.take("number")];
    return point(placePoint(call.setting.plane, scale(frameOf([0, 0, 0], [0, 0, angle]).x, radius)));
  },
  line(call) {
    const at = call.take("point");
    return { type: "line", is: { at, way: direction(towards(call, at)) } };
  },
  parallel(call) {
    const { at, way } = call.take("line");
    const left = direction(cross(call.setting.plane.z, way));
    return { type: "line", is: { at: shifted(at, left, call.within("distance", -10_000, 10_000)), way } };
  },
  meet(call) {
    const [a, b] = [call.any("line", "curve"), call.any("line", "plane")];
    if (a.type === "line") {
      if (b.type === "line") return point(linesMeet(a.is, b.is));
      const rate = dot(a.is.way, b.is.z);
      if (Math.abs(rate) < 1e-9) throw new InputError("The line runs along the plane");
      return point(shifted(a.is.at, a.is.way, dot(subtract(b.is.origin, a.is.at), b.is.z) / rate));
    }
    if (b.type === "plane") return point(curveMeets(a.is, b.is.origin, b.is.z));
    const found = curveMeets(a.is, b.is.at, direction(cross(call.setting.plane.z, b.is.way)));
    const gap = norm(withoutPart(subtract(found, b.is.at), b.is.way));
    if (gap > GAP)
      throw new InputError(`Seen on the working plane they cross, but they pass ${formatNumber(gap)} mm apart`);
    return point(found);
  },
  nearest(call) {
    const [from, on] = [call.take("point"), call.any("line", "plane", "curve")];
    if (on.type === "curve") return point(on.is.at(on.is.nearest(from)));
    if (on.type === "line") return point(subtract(from, withoutPart(subtract(from, on.is.at), on.is.way)));
    return point(shifted(from, on.is.z, dot(subtract(on.is.origin, from), on.is.z)));
  },
  midpoint: (call) => point(lerp(call.take("point"), call.take("point"), 0.5)),
  along: (call) => point(call.take("curve").at(call.within("share", 0, 1))),
  tangent(call) {
    const [{ pieces, joints }, t] = [call.take("curve"), call.within("share", 0, 1)];
    const i = stretchOf(joints, t);
    return vector(direction(pieces[i].tangent((t - joints[i]) / (joints[i + 1] - joints[i]))));
  },
  x: coordinate(0),
  y: coordinate(1),
  z: coordinate(2),
  distance: (call) => number(distance(call.take("point"), call.take("point"))),

  xy: planeOf("x", "y", "z"),
  yz: planeOf("y", "z", "x"),
  xz: planeOf("x", "z", "y"),
  frame(call) {
    const origin = call.take("point");
    return { type: "plane", is: frameAlong(origin, towards(call, origin), towards(call, origin)) };
  },
  flip(call) {
    const { origin, x, y } = call.take("plane");
    return { type: "plane", is: frameAlong(origin, x, scale(y, -1)) };
  },
  world: () => ({ type: "plane", is: IDENTITY }),
} satisfies Functions;

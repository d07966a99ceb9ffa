import type { Assembly } from "@toolroom/assembly";
import { type Feature, formatNumber, ID, type Point2, placeBox, placePoint, type Vec3 } from "@toolroom/model";
import { colourFor } from "../../view/colours.ts";
import type { Dimension, Drawing } from "./drawing.ts";

interface Subject {
  assembly: Assembly;
  feature: Feature;
  value(key: string): number;
  /** Where the first thing that it repeats is, before the pattern. */
  seed: Point2;
  /** That place, at each of its copies. */
  points: Point2[];
  dimension(key: string, from: Point2, to: Point2, side?: Dimension["side"]): Dimension;
}

const dots = (points: Point2[]) => points.map((at) => ({ at }));

/** Centre lines that reach so far to each side of a point. */
const level = ([x, y]: Point2, reach: number): [Point2, Point2] => [
  [x - reach, y],
  [x + reach, y],
];
const upright = ([x, y]: Point2, reach: number): [Point2, Point2] => [
  [x, y - reach],
  [x, y + reach],
];

/** The base's plan, faintly, where it gives the pattern its scale. */
function plan({ assembly, feature }: Subject): Drawing["boxes"] {
  const [width, length] = assembly.values(ID.base, "width", "length");
  return width && length && feature.parent === ID.base
    ? [{ min: [-width / 2, -length / 2], max: [width / 2, length / 2], dashed: true }]
    : [];
}

function grid(subject: Subject): Drawing {
  const { value, seed, points, dimension, feature } = subject;
  const [x, y] = [seed[0] + value("x"), seed[1] + value("y")];
  const [dx, dy] = [value("n_x") > 1 ? value("dis_x") / 2 : 0, value("n_y") > 1 ? value("dis_y") / 2 : 0];
  const datum: Point2 = [x - dx, y - dy];
  const hasOffset = feature.kind === "guide" && !value("index");
  return {
    boxes: plan(subject),
    circles: dots(points),
    lines: [level([x, y], dx + 8), upright([x, y], dy + 8)],
    dimensions: [
      ...(dx ? [dimension("dis_x", datum, [x + dx, y - dy], "below")] : []),
      ...(dy ? [dimension("dis_y", [x + dx, y - dy], [x + dx, y + dy], "right")] : []),
      ...(hasOffset ? [dimension("offset", datum, [datum[0], datum[1] + value("offset")], "left")] : []),
    ],
  };
}

function circle({ value, points, dimension }: Subject): Drawing {
  const centre: Point2 = [value("x"), value("y")];
  const radius = Math.hypot(points[0][0] - centre[0], points[0][1] - centre[1]);
  const reach = dimension("radius", centre, points[0]);
  return {
    circles: [{ at: centre, radius }, ...dots(points)],
    dimensions: [
      Math.abs(radius - value("radius")) < 1e-6 ? reach : { ...reach, text: `R ${formatNumber(radius, 2)}` },
    ],
  };
}

function mirror({ value, seed, points, feature }: Subject): Drawing {
  const planes = feature.choices.planes ?? "X";
  const [x, y] = [value("x"), value("y")];
  const reach = 10 + Math.max(Math.abs(seed[0] - x), Math.abs(seed[1] - y));
  const toPlane = (key: string, to: Point2, side: Dimension["side"]): Dimension => ({
    key,
    from: seed,
    to,
    side,
    text: formatNumber(Math.hypot(seed[0] - to[0], seed[1] - to[1]), 2),
  });
  const [inX, inY] = [planes.includes("X"), planes.includes("Y")];
  const middle: Point2 = [inX ? x : seed[0], inY ? y : seed[1]];
  return {
    circles: dots(points),
    lines: [...(inX ? [upright(middle, reach)] : []), ...(inY ? [level(middle, reach)] : [])],
    dimensions: [
      ...(inX ? [toPlane("x", [x, seed[1]], "below")] : []),
      ...(inY ? [toPlane("y", [seed[0], y], "right")] : []),
    ],
  };
}

/** From the front. Plates that lie between the risers are dimensioned on the other side, clear of theirs. */
function stack({ assembly, feature, dimension }: Subject): Drawing {
  const plates = Object.entries(feature.choices).flatMap(([key, id]) =>
    assembly.instances
      .filter(({ object }) => object.id === id)
      .map((plate, i) => ({
        key,
        plate,
        isFirst: i === 0,
        box: placeBox(plate.frame, plate.shape.box),
        half: assembly.groupRole(id),
      })),
  );
  return {
    boxes: plates.map(({ box: { min, max }, half }) => ({
      min: [min[0], min[2]],
      max: [max[0], max[2]],
      colour: colourFor("plate", half),
    })),
    dimensions: plates
      .filter(({ isFirst }) => isFirst)
      .map(({ key, box: { min, max }, half }) =>
        half === "ejection"
          ? dimension(key, [min[0], min[2]], [min[0], max[2]], "left")
          : dimension(key, [max[0], min[2]], [max[0], max[2]], "right"),
      ),
  };
}

function base({ value, dimension }: Subject): Drawing {
  const [x, y] = [value("width") / 2, value("length") / 2];
  return {
    boxes: [{ min: [-x, -y], max: [x, y], colour: colourFor("plate", "moving") }],
    dimensions: [dimension("width", [-x, -y], [x, -y], "below"), dimension("length", [x, -y], [x, y], "right")],
  };
}

const SKETCHES = new Map(Object.entries({ base, stack, grid, guide: grid, circle, mirror }));

/** Nothing, while the feature cannot be worked out. */
export function sketchFeature(assembly: Assembly, feature: Feature): Drawing | undefined {
  const copies = assembly.copies(feature.id);
  if (!copies?.length || assembly.faults.has(feature.id) || assembly.isSuppressed(feature.id)) return undefined;
  const driven = assembly.design.objects.find(
    (object) => "pattern" in object && object.pattern === feature.id && object.type !== "feature",
  );
  const onFace = (key: string) => assembly.value(driven?.id ?? "", key) ?? 0;
  const origin: Vec3 = assembly.placement(driven?.id ?? "")?.frame.origin ?? [onFace("u"), onFace("v"), 0];
  const value = (key: string) => assembly.value(feature.id, key) ?? 0;
  const flat = ([x, y]: Vec3): Point2 => [x, y];
  return SKETCHES.get(feature.kind)?.({
    assembly,
    feature,
    value,
    seed: flat(origin),
    points: copies.map(({ frame }) => flat(placePoint(frame, origin))),
    dimension: (key, from, to, side) => ({
      key,
      from,
      to,
      side,
      text: feature.kind === "stack" ? formatNumber(value(key), 2) : `${key} ${formatNumber(value(key), 2)}`,
    }),
  });
}

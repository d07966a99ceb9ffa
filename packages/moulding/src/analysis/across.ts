import { findFaces, placeMesh } from "@toolroom/geometry";
import { areaVectors, cross, dot, invert, type Mesh, normalize, placeDirection, type Vec3 } from "@toolroom/model";
import { distinct, ownLines } from "./directions.ts";
import { uprightOn } from "./placement.ts";
import { besideScrews, reachOf } from "./reach.ts";
import { areaOf, isSquareTo, levelled, sideWork, slidesAslant } from "./side-work.ts";
import { hullOf, type Rectangle, rectangleAlong, shortSideOf, smallestRectangle } from "./square-up.ts";

/** Each as the share by which the inserts may grow in plan to be rid of it. */
const COST = {
  /** A slide that runs aslant the base, whose corners then have no room for its pins. */
  aslant: 0.2,
  /** Walls that all lie askew to the inserts, and so to the water lines. */
  askew: 0.15,
  /** Leaving the smallest rectangle at all. */
  habit: 0.01,
};

/** The direction of a product, square to its pull, that should lie across the mould: slides then run square to the base. */
export function bestAcross(mesh: Mesh, pull: Vec3, faces = findFaces(mesh)): Vec3 {
  const [upright, axis, areas] = [uprightOn(mesh, pull), normalize(pull), areaVectors(mesh)];
  const [hull, toFile] = [hullOf(placeMesh(mesh, upright)), invert(upright)];
  const [lines, reach] = [ownLines(areas, faces), reachOf(mesh, areas, faces)];
  const { slides } = sideWork(besideScrews(reach, mesh, axis), axis, lines);
  const walls = reach.spots.filter(({ normal }) => Math.abs(dot(normal, axis)) < 0.5);

  const acrossOf = (rectangle: Rectangle) => placeDirection(toFile, shortSideOf(rectangle));
  const costOf = (rectangle: Rectangle) => {
    const square = [acrossOf(rectangle), cross(axis, acrossOf(rectangle))];
    const askew = walls.filter(({ normal }) => !isSquareTo(square, normal, axis));
    return (
      Math.log(rectangle.area) +
      COST.aslant * slidesAslant(reach, axis, slides, square) +
      (COST.askew * areaOf(askew)) / (areaOf(walls) || 1)
    );
  };
  const others = distinct([...lines, ...slides.map(({ way }) => way)].flatMap((line) => levelled(line, axis)))
    .map((level) => placeDirection(upright, level))
    .map(([cos, sin]) => rectangleAlong(hull, [cos, sin]));
  const { rectangle } = [smallestRectangle(hull), ...others]
    .map((rectangle) => ({ rectangle, cost: costOf(rectangle) }))
    .reduce((kept, next) => (next.cost < kept.cost - COST.habit ? next : kept));
  return acrossOf(rectangle).map((part) => part + 0) as Vec3;
}

import type { Plan, Point2, Segment } from "@toolroom/geometry";
import { lerp, type PartingUse, type RuledPartingFace, type Vec3 } from "@toolroom/model";
import { cornersOf } from "./line-corners.ts";
import { type PartingLine, type PartingPoint, pointOn } from "./parting-line.ts";
import { crossingOf } from "./sheet-field.ts";

/** mm. Heights that differ by no more are one level. */
export const LEVEL = 5e-4;
/** mm from its ends within which a path may touch what is there already. */
const TOUCH = 1e-3;

/** A place on the parting line, or on a chord that stands in for a stretch of it. */
export interface Post {
  /** Its Z is measured from the layout's tilted plane. */
  at: Vec3;
  /** Absent until a place between two points of the line is built on. */
  point?: number;
  corner: boolean;
  /** Where the line runs straight on to the next post: the point at which that segment starts. */
  on?: PartingPoint;
  /** Where it does not: the posts that the chord cuts off. */
  behind?: Post[];
}

/** Rulings that make one face, each from the rail that has the face on its left to the other. */
export interface Strip {
  rulings: Segment[];
  use: PartingUse;
  shape?: RuledPartingFace["shape"];
}

export type Fence = [from: Point2, to: Point2];

export const inPlan = ([x, y]: Vec3): Point2 => [x, y];
export const planDistance = (a: Vec3 | Point2, b: Vec3 | Point2): number => Math.hypot(b[0] - a[0], b[1] - a[1]);
export const onwards = ([x, y]: Point2, [dx, dy]: Point2, by: number): Point2 => [x + by * dx, y + by * dy];
export const fencesAlong = (path: Point2[]): Fence[] => path.slice(1).map((to, i) => [path[i], to]);

/** A post part of the way along a segment of the line. */
export const postBetween = (from: Post, to: Post, share: number): Post => ({
  at: lerp(from.at, to.at, share),
  corner: false,
  on: from.on,
});

/** The parting surface as it is drawn in plan: the points added round the lines, and the edges that it folds along. */
export class Layout {
  readonly heights = new Map<number, number>();
  /** Most important first. One that would cross the product or an earlier one is left out. */
  readonly creases: Segment[] = [];
  readonly strips: Strip[] = [];
  /** Where nothing could be laid out, so that the surface is whatever triangles join its points. */
  readonly loose: Vec3[] = [];
  /** The rise along X and Y of the plane from which posts' heights are measured. */
  tilt: Point2 = [0, 0];
  /** What nothing new may cross: the outlines, the edge of the room, and all that is built. */
  private readonly fences: Fence[];
  private readonly inserted = new Map<PartingPoint, PartingPoint[]>();

  constructor(
    readonly plan: Plan,
    private readonly given: PartingLine[],
    room: Point2[],
  ) {
    const outlines = given.flatMap(({ hole, points }) =>
      hole ? [] : [points.map(({ point }): Point2 => [plan.x[point], plan.y[point]])],
    );
    this.fences = [room, ...outlines].flatMap((loop) => fencesAlong([...loop, loop[0]]));
  }

  /** The parting lines, with the points that have been put into them. */
  get lines(): PartingLine[] {
    const withInserted = (start: PartingPoint) => {
      const along = ({ point }: PartingPoint) => this.plan.distance(start.point, point);
      return [start, ...(this.inserted.get(start) ?? []).sort((a, b) => along(a) - along(b))];
    };
    return this.given.map((line) => ({ ...line, points: line.points.flatMap(withInserted) }));
  }

  /** The height of the tilted plane. */
  baseAt([x, y]: Point2 | Vec3): number {
    return this.tilt[0] * x + this.tilt[1] * y;
  }

  postsOf({ points }: PartingLine): Post[] {
    const places = points.map(({ point, height }): Vec3 => [this.plan.x[point], this.plan.y[point], height]);
    const corners = cornersOf(places);
    return points.map((on, i) => {
      const [x, y, z] = places[i];
      return { at: [x, y, z - this.baseAt(places[i])], point: on.point, corner: corners[i], on };
    });
  }

  add(place: Point2, height: number): number {
    const point = this.plan.point(...place);
    this.heights.set(point, height);
    return point;
  }

  /** A post's point, which is made if need be: in the line, if the post is on it. */
  pointOf(post: Post): number {
    if (post.point !== undefined) return post.point;
    const { at, on } = post;
    const height = at[2] + this.baseAt(at);
    if (!on) post.point = this.add(inPlan(at), height);
    else {
      const { edge } = on;
      post.point = pointOn(this.plan, edge, this.plan.nearest(edge.from, edge.to, at[0], at[1]).along);
      this.inserted.set(on, [...(this.inserted.get(on) ?? []), { point: post.point, height, edge }]);
    }
    return post.point;
  }

  crease(...points: number[]): void {
    for (let i = 1; i < points.length; i++)
      if (points[i - 1] !== points[i]) this.creases.push([points[i - 1], points[i]]);
  }

  /** The fences that may come within `reach` of the box round some places. */
  fencesNear(places: (Point2 | Vec3)[], reach: number): Fence[] {
    const [low, high] = [
      [Infinity, Infinity],
      [-Infinity, -Infinity],
    ];
    for (const place of places)
      for (const k of [0, 1]) {
        low[k] = Math.min(low[k], place[k] - reach);
        high[k] = Math.max(high[k], place[k] + reach);
      }
    const spans = ([a, b]: Fence, k: number) => Math.max(a[k], b[k]) >= low[k] && Math.min(a[k], b[k]) <= high[k];
    return this.fences.filter((fence) => spans(fence, 0) && spans(fence, 1));
  }

  /** Whether a path crosses no fence. Its ends may touch one. */
  isFree(path: Point2[]): boolean {
    const near = this.fencesNear(path, TOUCH);
    return fencesAlong(path).every((span, i) => {
      const length = planDistance(...span);
      return near.every((fence) => {
        const along = crossingOf(span, fence)?.[0];
        if (along === undefined) return true;
        return (i === 0 && along * length < TOUCH) || (i === path.length - 2 && (1 - along) * length < TOUCH);
      });
    });
  }

  /** Fences in the ground behind some paths, if they are all free. */
  claim(paths: Point2[][]): boolean {
    if (!paths.every((path) => this.isFree(path))) return false;
    for (const path of paths) this.fences.push(...fencesAlong(path));
    return true;
  }
}

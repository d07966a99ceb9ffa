import {
  type Box,
  boxCentre,
  type Look,
  type Mark,
  type Point2,
  placeBox,
  placePoint,
  polar,
  type Rect,
  type Vec3,
} from "@toolroom/model";
import { around, boxOf, distance, grown, minus, overlap, pointsOf, rectOf, times } from "../plane.ts";
import { VIEW_FRAMES } from "../projection/looks.ts";
import { lettering, line, TEXT } from "./basic.ts";

/** mm. Ink is remembered in squares of this size. */
const CELL = 0.5;
const cellOf = (x: number, y: number) => Math.floor(x / CELL) * 16_384 + Math.floor(y / CELL);

const BEARINGS = [45, 135, 315, 225, 20, 160, 340, 200, 70, 110, 290, 250];
const REACHES = [1.2, 2.5, 4.5, 7, 10, 14, 19, 25, 32, 40, 50, 65, 85, 110, 140];

/** One view while it is being drawn. It knows where the ink is, so that each tag finds a clear place. */
export class Pad {
  readonly marks: Mark[] = [];
  /** Around the solids. The origin is in its middle. */
  readonly body: Rect;
  /** Around all that has been added. */
  extent: Rect;
  private readonly centre: Point2;
  private readonly texts: Rect[] = [];
  private readonly inked = new Set<number>();
  private noted = 0;

  constructor(
    readonly look: Look,
    readonly scale: number,
    box: Box,
  ) {
    const [x, y] = placePoint(VIEW_FRAMES[look], boxCentre(box));
    this.centre = [x, y];
    this.body = this.rectAround(box);
    this.extent = this.body;
  }

  /** From the model. */
  at(point: Vec3): Point2 {
    const [x, y] = placePoint(VIEW_FRAMES[this.look], point);
    return this.fromView([x, y]);
  }

  /** From a projection. */
  fromView(point: Point2): Point2 {
    return times(minus(point, this.centre), this.scale);
  }

  rectAround(box: Box): Rect {
    const { min, max } = placeBox(VIEW_FRAMES[this.look], box);
    return rectOf([min, max].map(([x, y]) => this.fromView([x, y])));
  }

  add(marks: Mark[]): void {
    for (const mark of marks) {
      this.marks.push(mark);
      if (mark.kind === "text") this.texts.push(boxOf([mark]));
    }
    this.extent = around([this.extent, boxOf(marks)].filter(({ min, max }) => min[0] <= max[0]));
  }

  isClear(rect: Rect): boolean {
    return !this.texts.some((text) => overlap(text, rect, 0.4));
  }

  /** Names what lies within `radius` of a point, with a leader. It never covers other text, and avoids lines. */
  tag(text: string, at: Point2, radius = 0): void {
    this.noteInk();
    let best: { cost: number; marks: Mark[] } | undefined;
    for (const reach of REACHES) {
      if (best && best.cost <= reach * 1.5) break;
      for (const bearing of BEARINGS) {
        const [from, to] = [polar(at, radius, bearing), polar(at, radius + reach, bearing)];
        const [x, y] = polar([0, 0], 1, bearing);
        const anchor: Point2 = [x > 0 ? 0 : 1, Math.abs(y) < 0.5 ? 0.5 : y > 0 ? 0 : 1];
        const words = lettering("notes", text, polar(to, 0.6, bearing), { anchor, size: TEXT.usual });
        const box = boxOf([words]);
        if (!this.isClear(box)) continue;
        const cost = reach * 1.5 + this.inkIn(box) + 40 * this.textsAcross(from, to);
        if (!best || cost < best.cost) best = { cost, marks: [line("dimensions", from, to), words] };
      }
    }
    const beyond: Point2 = [at[0], this.extent.max[1] + 2];
    this.add(best?.marks ?? [line("dimensions", at, beyond), lettering("notes", text, beyond)]);
  }

  private noteInk(): void {
    for (; this.noted < this.marks.length; this.noted++) {
      const mark = this.marks[this.noted];
      const points = mark.kind === "text" || mark.layer === "hatch" ? [] : pointsOf(mark);
      for (let i = 1; i < points.length; i++) {
        const [a, b] = [points[i - 1], points[i]];
        const steps = Math.ceil(distance(a, b) / CELL) || 1;
        for (let k = 0; k <= steps; k++)
          this.inked.add(cellOf(a[0] + ((b[0] - a[0]) * k) / steps, a[1] + ((b[1] - a[1]) * k) / steps));
      }
    }
  }

  private inkIn({ min, max }: Rect): number {
    let count = 0;
    for (let x = min[0]; x <= max[0]; x += CELL)
      for (let y = min[1]; y <= max[1]; y += CELL) if (this.inked.has(cellOf(x, y))) count += 2;
    return count;
  }

  private textsAcross(from: Point2, to: Point2): number {
    const span = grown(rectOf([from, to]), 0.1);
    const side = ([x, y]: Point2) => Math.sign((to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]));
    return this.texts.filter((text) => {
      if (!overlap(text, span)) return false;
      const { min, max } = text;
      return new Set([min, max, [min[0], max[1]], [max[0], min[1]]].map((corner) => side(corner as Point2))).size > 1;
    }).length;
  }
}

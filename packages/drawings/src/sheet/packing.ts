import type { Angle, Face, Paper, Point2, Rect } from "@toolroom/model";
import { around, grown, holds, movedRect, overlap, plus, times } from "../plane.ts";
import { borderOf, titleBlockOf } from "./frame.ts";

/** A figure that wants a place. Its box is measured from its origin. */
export interface Piece {
  id: string;
  box: Rect;
  beside?: Face;
  /** The axis of the paper along which it should stay level with the first view. */
  linesUp?: number;
  linesUpWith?: string;
}

/** By id. Sheets count from 0. */
export type Places = Map<string, { sheet: number; origin: Point2 }>;

const MARGIN = 5;
const TABLE_GAP = 6;
const GAPS = [28, 18, 10, 5];

/** In third angle, where a face's view stands: the paper's axis, and the sense. */
const SIDES: Partial<Record<Face, [number, number]>> = { left: [0, -1], right: [0, 1], front: [1, -1], rear: [1, 1] };

export const areaOf = (paper: Paper): Rect => grown(borderOf(paper), -MARGIN);

class Page {
  private readonly area: Rect;
  private readonly taken: Rect[];

  constructor(paper: Paper) {
    this.area = areaOf(paper);
    this.taken = [titleBlockOf(paper)];
  }

  /** Takes the free place that costs least, for boxes that move as one. */
  place(boxes: Rect[], gap: number, cost: (origin: Point2) => number, also: Point2[] = []): Point2 | undefined {
    const whole = around(boxes);
    const [xs, ys] = [0, 1].map((k) => [
      this.area.min[k] - whole.min[k],
      this.area.max[k] - whole.max[k],
      ...also.map((point) => point[k]),
      ...this.taken.flatMap(({ min, max }) => [max[k] + gap - whole.min[k], min[k] - gap - whole.max[k]]),
    ]);
    const isFree = (origin: Point2) =>
      holds(this.area, movedRect(whole, origin)) &&
      boxes.every((box) => !this.taken.some((other) => overlap(movedRect(box, origin), other, gap - 1e-6)));
    const origin = xs
      .flatMap((x) => ys.map((y): Point2 => [x, y]))
      .sort((a, b) => cost(a) - cost(b))
      .find(isFree);
    if (origin) this.taken.push(...boxes.map((box) => movedRect(box, origin)));
    return origin;
  }
}

/** The first view with its sides around it, each by its offset from that view. */
function crossOf([first, ...others]: Piece[], angle: Angle, gap: number): Map<Piece, Point2> {
  const cross = new Map<Piece, Point2>([[first, [0, 0]]]);
  for (const piece of others) {
    const [axis, third] = (piece.beside && SIDES[piece.beside]) ?? [];
    if (axis === undefined) continue;
    const sense = angle === "third" ? third : -(third ?? 0);
    const offset: Point2 = [0, 0];
    offset[axis] =
      sense === 1 ? first.box.max[axis] + gap - piece.box.min[axis] : first.box.min[axis] - gap - piece.box.max[axis];
    const isBlocked = () =>
      [...cross].some(([{ box }, at]) => overlap(movedRect(box, at), movedRect(piece.box, offset), 2));
    while (isBlocked()) offset[axis] += 2 * (sense ?? 1);
    cross.set(piece, offset);
  }
  return cross;
}

function placeViews(page: Page, views: Piece[], angle: Angle, gap: number, places: Places): boolean {
  if (views.length === 0) return true;
  const reading = ([x, y]: Point2) => x * 0.5 - y;
  const cross = crossOf(views, angle, gap / 2);
  const boxes = [...cross].map(([{ box }, offset]) => movedRect(box, offset));
  const first = page.place(boxes, gap, reading);
  if (!first) return false;
  for (const [{ id }, offset] of cross) places.set(id, { sheet: 0, origin: plus(first, offset) });
  return views
    .filter((view) => !cross.has(view))
    .every(({ id, box, linesUp, linesUpWith = "" }) => {
      const leader = places.get(linesUpWith)?.origin ?? first;
      const isLevel = (origin: Point2) => linesUp !== undefined && origin[1 - linesUp] === leader[1 - linesUp];
      const origin = page.place([box], gap, (at) => reading(at) - (isLevel(at) ? 1e4 : 0), [leader]);
      return origin && places.set(id, { sheet: 0, origin });
    });
}

const placeTable = (page: Page, { box }: Piece) => page.place([box], TABLE_GAP, ([x, y]) => -(x + box.max[0]) * 10 - y);

/** Moves the views together into the middle of the room that is left. */
function centre(views: Piece[], tables: Piece[], places: Places, paper: Paper): void {
  const onFirst = (pieces: Piece[]) =>
    pieces.flatMap(({ id, box }) => {
      const place = places.get(id);
      return place?.sheet === 0 ? movedRect(box, place.origin) : [];
    });
  const others = [titleBlockOf(paper), ...onFirst(tables)];
  for (const step of [
    [1, 0],
    [0, -1],
  ] as Point2[]) {
    const boxes = onFirst(views);
    const isFree = (box: Rect) => holds(areaOf(paper), box) && !others.some((other) => overlap(box, other));
    let room = 0;
    while (boxes.length > 0 && boxes.every((box) => isFree(movedRect(box, times(step, room + 4))))) room += 4;
    for (const { id } of views) {
      const place = places.get(id);
      if (place) place.origin = plus(place.origin, times(step, room / 2));
    }
  }
}

/** All on one sheet, as widely spaced as can be. With `runOn`, tables that do not fit beside the views go on further sheets. */
export function pack(views: Piece[], tables: Piece[], paper: Paper, angle: Angle, runOn: boolean): Places | undefined {
  for (const gap of runOn ? GAPS.slice(2) : GAPS) {
    const [page, places]: [Page, Places] = [new Page(paper), new Map()];
    const fits = (table: Piece) => {
      const origin = placeTable(page, table);
      return origin && places.set(table.id, { sheet: 0, origin });
    };
    if (!runOn && !tables.every(fits)) return undefined;
    if (!placeViews(page, views, angle, gap, places)) continue;
    const pages = [page];
    for (const table of runOn ? tables : []) {
      const origin =
        placeTable(pages[pages.length - 1], table) ?? placeTable(pages[pages.push(new Page(paper)) - 1], table);
      if (!origin) return undefined;
      places.set(table.id, { sheet: pages.length - 1, origin });
    }
    centre(views, tables, places, paper);
    return places;
  }
  return undefined;
}

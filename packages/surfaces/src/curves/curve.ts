import { compose, distance, IDENTITY, InputError, placePoint, subtract, type Vec3 } from "@toolroom/model";
import { GAP, MAX_PIECES } from "../limits.ts";
import { minimise, runningShares, shares, stretchOf } from "../numeric.ts";
import type { Placement } from "../placement.ts";
import { best, checkReach, clamp, unit } from "../space.ts";

/** A smooth path from 0 to 1, which also goes on a little beyond its ends. */
export type Path = (t: number) => Vec3;

export const TANGENT_STEP = 1e-4;

/** A smooth stretch of a curve. Placing and cutting it wrap nothing, so a copy of a copy costs no more. */
export class Piece {
  /** mm, nearly: it only shares a curve's parameter out. */
  readonly length: number;

  /** `detail` is the number of equal steps that pass over none of its bends. */
  constructor(
    private readonly path: Path,
    readonly detail = 1,
    private readonly placement = IDENTITY,
    private readonly from = 0,
    private readonly to = 1,
  ) {
    this.length = this.chords(16);
  }

  at(t: number): Vec3 {
    const point = this.path(this.from + (this.to - this.from) * t);
    return this.placement === IDENTITY ? point : placePoint(this.placement, point);
  }

  /** Of length 1. */
  tangent(t: number): Vec3 {
    return unit(subtract(this.at(t + TANGENT_STEP), this.at(t - TANGENT_STEP)));
  }

  /** Its true length. Chords fall short by the square of their own, which two sums of them cancel. */
  measure(): number {
    const steps = 32 * Math.max(1, this.detail);
    return (4 * this.chords(2 * steps) - this.chords(steps)) / 3;
  }

  part(from: number, to: number): Piece {
    const whole = this.to - this.from;
    const detail = Math.ceil(this.detail * Math.abs(to - from));
    return new Piece(this.path, detail, this.placement, this.from + whole * from, this.from + whole * to);
  }

  placed(by: Placement): Piece {
    return new Piece(this.path, this.detail, compose(by, this.placement), this.from, this.to);
  }

  private chords(steps: number): number {
    const points = shares(steps).map((t) => checkReach(this.at(t)));
    return points.reduce((sum, point, i) => sum + distance(point, points[i - 1] ?? point), 0);
  }
}

/** Pieces end to end. Its parameter runs from 0 to 1, shared out among them by length. */
export class Curve {
  /** The parameter at which each piece starts, and then 1. */
  readonly joints: number[];

  constructor(readonly pieces: Piece[]) {
    if (pieces.length > MAX_PIECES) throw new InputError(`A curve may have at most ${MAX_PIECES} pieces`);
    this.joints = runningShares(pieces.map(({ length }) => length));
  }

  /** A boundary that has shrunk to a point. */
  static at(point: Vec3): Curve {
    return new Curve([new Piece(() => point)]);
  }

  get first(): Vec3 {
    return this.pieces[0].at(0);
  }

  get last(): Vec3 {
    return this.pieces[this.pieces.length - 1].at(1);
  }

  get isPoint(): boolean {
    return this.pieces.every(({ length }) => length <= GAP);
  }

  get isClosed(): boolean {
    return !this.isPoint && distance(this.first, this.last) <= GAP;
  }

  /** What looking along all of it costs. */
  get size(): number {
    return this.pieces.reduce((sum, { detail }) => sum + 8 * detail + 16, 0);
  }

  at(t: number): Vec3 {
    const i = stretchOf(this.joints, t);
    return this.pieces[i].at(this.within(i, t));
  }

  /** Parameters close enough together to show every bend. */
  steps(): number[] {
    const { joints } = this;
    const inner = this.pieces.flatMap(({ detail }, i) =>
      shares(8 * Math.max(1, detail))
        .slice(1)
        .map((share) => joints[i] + (joints[i + 1] - joints[i]) * share),
    );
    return [0, ...inner];
  }

  samples(): Vec3[] {
    return this.steps().map((t) => this.at(t));
  }

  /** The parameter of the place nearest to a point. */
  nearest(point: Vec3): number {
    const steps = this.steps();
    const away = (t: number) => distance(this.at(t), point);
    const i = best([...steps.keys()], (k) => -away(steps[k]));
    return minimise(away, steps[i - 1] ?? 0, steps[i + 1] ?? 1);
  }

  reversed(): Curve {
    return new Curve(this.pieces.map((piece) => piece.part(1, 0)).reverse());
  }

  placed(by: Placement): Curve {
    return new Curve(this.pieces.map((piece) => piece.placed(by)));
  }

  part(from: number, to: number): Curve {
    if (from > to) return this.part(to, from).reversed();
    const pieces = this.pieces
      .map((piece, i) => piece.part(clamp(this.within(i, from)), clamp(this.within(i, to))))
      .filter(({ length }) => length > GAP / 10);
    if (pieces.length === 0) throw new InputError("That part of the curve has no length");
    return new Curve(pieces);
  }

  private within(piece: number, t: number): number {
    return (t - this.joints[piece]) / (this.joints[piece + 1] - this.joints[piece] || 1);
  }
}

import { compose, type Frame, IDENTITY, invert, placePoint, toMatrix, type Vec3 } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "../cascade.ts";
import { onPlane, RecordReader } from "./geometry.ts";
import { type Coedge, cached, type Edge, type Face, type Vertex } from "./topology.ts";

/** A shape that lacks a curve which every sound one has. */
export class UnreadableShape extends Error {}

export function unlessUnreadable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof UnreadableShape) return undefined;
    throw error;
  }
}

/** A shape's use of a smaller one. */
interface Use {
  shape: ShapeRecord;
  /** `+`, `-`, or a letter for one that bounds nothing. */
  sense: string;
  frame: Frame;
}

interface ShapeRecord {
  id: number;
  kind: string;
  /** Line by line. */
  data: number[][];
  uses: Use[];
}

/** The number that starts a line of an edge's record. */
export const EDGE_LINE = { curve: 1, trace: 2, seam: 3 };

const within = (outer: Frame, inner: Frame) =>
  outer === IDENTITY ? inner : inner === IDENTITY ? outer : compose(outer, inner);

const frameKey = (frame: Frame) =>
  toMatrix(frame)
    .map((value) => Math.round(value * 1e6))
    .join();
const UNMOVED = frameKey(IDENTITY);
const placedKey = (id: number, frame: Frame) => `${id} ${frame === IDENTITY ? UNMOVED : frameKey(frame)}`;

/** The numbers under a heading, starting with its count. */
function section(text: string, heading: string, next: string): number[] {
  const start = text.indexOf(`\n${heading} `) + heading.length + 1;
  return text
    .slice(start, text.indexOf(`\n${next} `, start))
    .trim()
    .split(/\s+/)
    .map(Number);
}

function readLocations(numbers: number[]): Frame[] {
  const frames = [IDENTITY];
  for (let at = 1; at < numbers.length; ) {
    if (numbers[at++] === 1) {
      const [x, y, z, origin] = [0, 1, 2, 3].map((k) => [0, 4, 8].map((row) => numbers[at + row + k]) as Vec3);
      frames.push({ origin, x, y, z });
      at += 12;
      continue;
    }
    let frame = IDENTITY;
    for (; numbers[at] > 0; at += 2) {
      const [factor, power] = [frames[numbers[at]], numbers[at + 1]];
      for (let i = 0; i < Math.abs(power); i++) frame = within(power > 0 ? factor : invert(factor), frame);
    }
    frames.push(frame);
    at++;
  }
  return frames;
}

/** Looks up a section's curves or surfaces by number, each in the frame that it is wanted in. */
function readTable<T>(numbers: number[], dimensions: number, read: (reader: RecordReader) => T) {
  const known = new Map<string, T>();
  const starts = [0, 1];
  for (let id = 1; id <= numbers[0]; id++) {
    const reader = new RecordReader(numbers, starts[id], dimensions);
    known.set(placedKey(id, IDENTITY), read(reader));
    starts.push(reader.position);
  }
  return (id: number, frame = IDENTITY) =>
    cached(known, placedKey(id, frame), () => read(new RecordReader(numbers, starts[id], dimensions, frame)));
}

function readShapes(text: string, frames: Frame[]): Use {
  const records = text.slice(text.indexOf("\n", text.indexOf("\nTShapes ") + 1)).split("*");
  const shapes: ShapeRecord[] = [];
  const usesIn = (list: string) =>
    Array.from(list.matchAll(/([-+ie])(\d+) (\d+)/g), ([, sense, fromEnd, frame]) => ({
      shape: shapes[records.length - 1 - Number(fromEnd)],
      sense,
      frame: frames[Number(frame)],
    }));
  for (const record of records.slice(0, -1)) {
    const [head, list] = record.split(/^[01]{7}$/m);
    const [kind, ...lines] = head.trim().split("\n");
    // A seam's second curve runs into the name of its continuity: "3CN".
    const data = lines.map((line) => line.trim().split(/\s+/).map(Number.parseFloat));
    shapes.push({ id: shapes.length, kind, data, uses: usesIn(list) });
  }
  return usesIn(records[records.length - 1])[0];
}

/** A shape's faces as plain data, in the kernel's order. Faces that meet share their edges and vertices. */
export function readFaces({ occ }: Cascade, shape: TopoDS_Shape): Face[] {
  const text = occ.BRepToolsWrapper.Write(shape);
  const frames = readLocations(section(text, "Locations", "Curve2ds"));
  const traces = readTable(section(text, "Curve2ds", "Curves"), 2, (reader) => reader.curve());
  const curves = readTable(section(text, "Curves", "Polygon3D"), 3, (reader) => reader.curve());
  const surfaces = readTable(section(text, "Surfaces", "Triangulations"), 3, (reader) => reader.surface());
  const [vertices, edges] = [new Map<string, Vertex>(), new Map<string, Edge>()];

  const partsOf = ({ shape, sense, frame }: Use): Use[] =>
    shape.uses
      .filter((part) => "+-".includes(part.sense))
      .map((part) => ({ ...part, sense: part.sense === sense ? "+" : "-", frame: within(frame, part.frame) }));

  const vertexOf = ({ shape: { id, data }, frame }: Use) =>
    cached(vertices, placedKey(id, frame), () => ({ at: placePoint(frame, data[1] as Vec3), tolerance: data[0][0] }));

  function edgeOf(use: Use): Edge {
    const [[tolerance, , , degenerate], ...lines] = use.shape.data;
    const line = lines.find(([kind]) => kind === (degenerate ? EDGE_LINE.trace : EDGE_LINE.curve));
    const ends = partsOf({ ...use, sense: "+" }).sort((a, b) => Number(a.sense === "-") - Number(b.sense === "-"));
    if (!line || ends.length !== 2) throw new UnreadableShape("An edge has no curve or no ends.");
    return {
      curve: degenerate ? undefined : curves(line[1], within(use.frame, frames[line[2]])),
      range: [line[line.length - 2], line[line.length - 1]],
      ends: [vertexOf(ends[0]), vertexOf(ends[1])],
      tolerance,
    };
  }

  function faceOf(use: Use): Face {
    const [, , id, location] = use.shape.data[0];
    const surface = surfaces(id, within(use.frame, frames[location]));
    const coedgeOf = (part: Use): Coedge => {
      const edge = cached(edges, placedKey(part.shape.id, part.frame), () => edgeOf(part));
      const reversed = part.sense === "-";
      if (surface.plane && edge.curve) return { edge, reversed, trace: onPlane(surface.plane, edge.curve) };
      const line = part.shape.data.slice(1).find((numbers) => {
        const [on, where] = numbers.slice(-4);
        const isTrace = numbers[0] === EDGE_LINE.trace || numbers[0] === EDGE_LINE.seam;
        return isTrace && on === id && surfaces(on, within(part.frame, frames[where])) === surface;
      });
      if (!line) throw new UnreadableShape("An edge has no curve on its face.");
      return { edge, reversed, trace: traces(line[line[0] === EDGE_LINE.seam && reversed ? 2 : 1]) };
    };
    const wires = partsOf({ ...use, sense: "+" })
      .filter((part) => part.shape.kind === "Wi")
      .map((wire) => partsOf(wire).map(coedgeOf));
    return { surface, reversed: use.sense === "-", wires: wires.filter((wire) => wire.length > 0) };
  }

  const facesIn = (use: Use): Face[] => (use.shape.kind === "Fa" ? [faceOf(use)] : partsOf(use).flatMap(facesIn));
  return facesIn(readShapes(text, frames));
}

import { boxSize, FACES, formatNumber, groupBy, norm, subtract, toDegrees, type Vec3 } from "@toolroom/model";
import { coordinate } from "../marks/ordinates.ts";
import type { Table } from "../marks/table.ts";
import { bearing } from "../plane.ts";
import { LETTERS } from "../sheet/added-views.ts";
import { type Bore, type DrawnHole, FACE_AXES, type Milling, type Slanted } from "./features.ts";

/** More holes of one kind than this have their sizes repeated, so that a table can break between them. */
const LONGEST_GROUP = 12;

export interface Tagged extends DrawnHole {
  tag: string;
}

const boreCells = ({ diameter, narrowest, depth, isThrough, thread, fit = "" }: Bore): string[] => [
  `Ø${formatNumber(diameter)}${narrowest === undefined ? "" : ` to Ø${formatNumber(narrowest)}`}`,
  isThrough ? "through" : formatNumber(depth),
  thread ? `${thread.name}${thread.depth === undefined ? "" : `, ${formatNumber(thread.depth, 1)} deep`}` : "",
  fit,
];

const lettersFor = (nth: number): string =>
  (nth < LETTERS.length ? "" : lettersFor(Math.floor(nth / LETTERS.length) - 1)) + LETTERS[nth % LETTERS.length];

/** Holes that are made alike from one face share a letter. Faces come in order, and the larger holes first. */
export function tagHoles(holes: DrawnHole[]): Tagged[][] {
  const sorted = holes.toSorted(
    (a, b) =>
      FACES.indexOf(a.face) - FACES.indexOf(b.face) ||
      b.bores[0].diameter - a.bores[0].diameter ||
      a.at[0] - b.at[0] ||
      a.at[1] - b.at[1] ||
      a.at[2] - b.at[2],
  );
  const kinds = groupBy(sorted, ({ face, bores }) => JSON.stringify([face, bores.map(boreCells)]));
  return [...kinds.values()].map((kind, i) => kind.map((hole, k) => ({ ...hole, tag: `${lettersFor(i)}${k + 1}` })));
}

const numbers = (...titles: string[]) => titles.map((title) => ({ title, isNumber: true }));
const named = (...titles: string[]) => titles.map((title) => ({ title }));
const USE = { title: "For", most: 46 };

export function holeTable(kinds: Tagged[][], datum: Vec3): Table {
  const groups = kinds.flatMap((kind) =>
    Array.from({ length: Math.ceil(kind.length / LONGEST_GROUP) }, (_, n) => {
      const holes = kind.slice(n * LONGEST_GROUP, (n + 1) * LONGEST_GROUP);
      const [{ bores, face }] = holes;
      const uses = [...new Set(holes.map(({ use }) => use))];
      return Array.from({ length: Math.max(holes.length, bores.length) }, (_, i) => {
        const place = (k: number) =>
          holes[i] && k !== FACE_AXES[face][0] ? coordinate(holes[i].at[k] - datum[k]) : "";
        const use = uses.length === 1 ? (i === 0 ? uses[0] : "") : (holes[i]?.use ?? "");
        const [size = "", depth = "", thread = "", fit = ""] = bores[i] ? boreCells(bores[i]) : [];
        // Worded so that nobody takes the size beside a hole for its only one.
        const sizes = [
          size && (i > 0 ? `then ${size}` : holes.length > 1 ? `${holes.length} × ${size}` : size),
          depth,
          thread,
          fit,
        ];
        return [holes[i]?.tag ?? "", place(0), place(1), place(2), i === 0 ? face : "", ...sizes, use];
      });
    }),
  );
  const columns = [
    ...[...named("Hole"), ...numbers("X", "Y", "Z"), ...named("From", "Size")],
    ...[...numbers("Depth"), ...named("Thread", "Fit"), USE],
  ];
  return { id: "holes", title: "Holes", columns, groups };
}

export const millingTag = (nth: number): string => `P${nth + 1}`;
export const slantedTag = (nth: number): string => `S${nth + 1}`;

export function millingTable(millings: Milling[], datum: Vec3): Table {
  const groups = millings.map(({ face, box, isThrough, shape, centre, fit = "", use }, i) => {
    const about =
      centre &&
      [0, 1, 2]
        .filter((k) => k !== FACE_AXES[face ?? "top"][0])
        .map((k) => `${"XYZ"[k]}\u00a0${coordinate(centre[k] - datum[k])}`);
    const spans = [0, 1, 2].map((k) => [box.min, box.max].map((end) => coordinate(end[k] - datum[k])).join(" to "));
    const depth = isThrough ? "through" : face ? formatNumber(boxSize(box)[FACE_AXES[face][0]]) : "";
    return [
      [
        millingTag(i),
        ...spans,
        face ?? "enclosed",
        about ? `${shape}, centre ${about.join(" ")}` : shape,
        depth,
        fit,
        use,
      ],
    ];
  });
  const columns = [
    ...named("Pocket", "X", "Y", "Z", "From"),
    { title: "Shape", most: 42 },
    ...numbers("Depth"),
    ...named("Fit"),
  ];
  return { id: "pockets", title: "Pockets, slots and channels", columns: [...columns, { ...USE, most: 30 }], groups };
}

export function slantedTable(all: Slanted[], datum: Vec3): Table {
  const point = (at: Vec3) => subtract(at, datum).map(coordinate).join(", ");
  const groups = all.map(({ shape, from, to, fit = "", use }, i) => {
    const run = subtract(to, from);
    const angles = [
      toDegrees(Math.acos(Math.abs(run[2]) / norm(run))),
      (bearing([0, 0], [run[0], run[1]]) + 360) % 360,
    ];
    return [
      [slantedTag(i), point(from), point(to), ...angles.map((each) => `${formatNumber(each, 2)}°`), shape, fit, use],
    ];
  });
  const columns = [
    ...named("Slant", "Axis from X, Y, Z", "To X, Y, Z"),
    ...numbers("To Z", "From X"),
    ...named("Section", "Fit"),
  ];
  return { id: "slanted", title: "Inclined holes and slots", columns: [...columns, { ...USE, most: 30 }], groups };
}

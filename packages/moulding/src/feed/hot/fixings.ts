// What holds and cools the hot half's plates, each where the rest leaves room.
import type { Assembly } from "@toolroom/assembly";
import { type Box, ID, type NewObject, type Point2 } from "@toolroom/model";
import { isClear, obstaclesIn } from "../../cooling/obstacles.ts";
import { fittings, type Room, roomAmong } from "../../ejection/room.ts";
import { realBox, roomBox } from "../../plan-box.ts";
import { pocketSourcesOf } from "../../pocket-sources.ts";
import { axisAlign, grid, mate, numbers, part, planeAlign } from "../../proposal/objects.ts";
import { HOT } from "./ids.ts";
import { WIRE_SLOT } from "./wiring.ts";

/** mm of steel round a screw's or a dowel's hole. */
const WEB = 4;
/** mm: the screws' counterbore, and the most between two of them. The dowels' diameter and length. */
const [COUNTERBORE, SCREW_PITCH] = [20, 130];
const [DOWEL, DOWEL_LENGTH] = [12, 40];

const steps = (from: number, to: number, step: number): number[] =>
  Array.from({ length: Math.max(0, Math.floor((to - from) / step) + 1) }, (_, i) => from + i * step);

/** The room within a plate, off the line that the wires will leave by. */
function roomIn(assembly: Assembly, { max }: Box): Room {
  const room = roomAmong(assembly, fittings(assembly));
  return (x, y, from, to) =>
    Math.min(room(x, y, from, to), max[0] - Math.abs(x), max[1] - Math.abs(y), Math.abs(x) - WIRE_SLOT / 2);
}

/** Two rows close beside the pocket hold the top clamp down against the pads, and let the hot half come off in one piece. */
export function clampScrews(assembly: Assembly): NewObject[] {
  const [manifold, plate] = [HOT.manifold, HOT.plate].map((id) => assembly.instance(id));
  if (!manifold || !plate) return [];
  const [pocket, box] = [roomBox(manifold), realBox(plate)];
  const [room, [x, y]] = [roomIn(assembly, box), manifold.frame.origin];
  const [width, length] = [0, 1].map((k) => pocket.max[k] - pocket.min[k]);
  const rows = steps(15, 90, 5).flatMap((aside) =>
    steps(-80, 120, 10).flatMap((longer) => {
      const [across, along] = [width + 2 * aside, length + longer];
      const count = Math.max(2, Math.ceil(along / SCREW_PITCH) + 1);
      return along < 40 ? [] : [count, count + 1].map((n) => ({ aside, longer, across, along, n }));
    }),
  );
  const isFree = ({ across, along, n }: (typeof rows)[number]) =>
    steps(0, n - 1, 1).every((i) =>
      [-1, 1].every(
        (side) =>
          room(x + (side * across) / 2, y + along * (i / (n - 1) - 0.5), box.max[2] - 35, Infinity) >=
          COUNTERBORE / 2 + WEB,
      ),
    );
  const costOf = ({ aside, longer }: (typeof rows)[number]) => 2 * aside + Math.abs(longer + 30);
  // With no room for them, the base's own screws are that near.
  const found = rows.sort((a, b) => costOf(a) - costOf(b)).find(isFree);
  if (!found) return [];
  const of = (key: string) => `[${HOT.manifold}]::${key}`;
  const pattern = grid("hot-screw-pattern", "Hot half screw pattern", "hs", {
    dis_x: `${of("width")} + 2 * (${of("air")} + ${found.aside})`,
    dis_y: `${of("length")} + 2 * ${of("air")} + (${found.longer})`,
    ...{ n_y: String(found.n), x: of("at_x"), y: of("at_y") },
  });
  return [
    { ...pattern, parent: HOT.group },
    part("hot-screw", "Hot half screw", HOT.group, "cap-screw", {
      size: "M12",
      pattern: pattern.id,
      params: { grip: `at_z - [${HOT.plate}]::top_z`, room: "30" },
      mates: { seat: mate("seat", ID.topClamp, "top", "-sink"), axis: axisAlign(ID.topClamp, { flip: true }) },
    }),
  ];
}

/** A nozzle is centred in its plate and in the cavity at once, so the plates on it are dowelled, in opposite corners. */
export function dowels(assembly: Assembly): NewObject[] {
  const plates = [ID.aPlate, HOT.plate].flatMap((id) => assembly.instance(id) ?? []);
  if (plates.length === 0) return [];
  const { max } = realBox(plates[0]);
  const [room, half] = [roomIn(assembly, realBox(plates[0])), DOWEL_LENGTH / 2 + WEB];
  const places = steps(-max[1], max[1], 5).flatMap((y) => steps(0, max[0], 5).map((x): Point2 => [x, y]));
  places.sort((a, b) => Math.hypot(...b) - Math.hypot(...a));
  const pair: NewObject = {
    ...{ id: "hot-dowel-pattern", type: "feature", kind: "circle", name: "Hot half dowel pair" },
    ...{ parent: HOT.group, prefix: "hd", params: { n: "2", radius: "0" } },
  };
  const parts = plates.flatMap((plate) => {
    const z = realBox(plate).max[2];
    const isFree = ([x, y]: Point2) =>
      [1, -1].every((way) => room(way * x, way * y, z - half, z + half) >= DOWEL / 2 + 2 * WEB);
    const [x, y] = places.find(isFree) ?? [];
    if (x === undefined || y === undefined) return [];
    return part(`${plate.id}-dowel`, `${plate.name} dowel`, HOT.group, "dowel", {
      ...{ size: String(DOWEL), pattern: pair.id, params: { L: String(DOWEL_LENGTH) } },
      mates: { seat: mate("bottom", plate.id, "top", "-L / 2"), axis: axisAlign(plate.id, numbers({ x, y })) },
    });
  });
  return parts.length > 0 ? [pair, ...parts] : [];
}

/** mm: the lines' diameter and their height over the plate's bottom, the room for a nipple, and the pocket that one line cools. */
const [LINE, LINE_LEVEL, NIPPLE, LINE_PITCH] = [8, 14, { d: 21, depth: 34 }, 140];

/** Lines straight across the plate, under the pocket, keep the manifold's heat from the cavities. */
export function plateWater(assembly: Assembly): NewObject[] {
  const [manifold, plate] = [HOT.manifold, HOT.plate].map((id) => assembly.instance(id));
  if (!manifold || !plate) return [];
  const [pocket, box] = [roomBox(manifold), realBox(plate)];
  const obstacles = obstaclesIn(plate, box, pocketSourcesOf(assembly.instances));
  const z = box.min[2] + LINE_LEVEL;
  const isFree = (y: number) =>
    [-1, 1].every((side) =>
      [
        [box.max[0], LINE],
        [NIPPLE.depth, NIPPLE.d],
      ].every(([depth, d]) => {
        const x = side * box.max[0];
        return isClear({ from: [x, y, z], to: [x - side * depth, y, z], radius: d / 2 }, obstacles, WEB);
      }),
    );
  const length = pocket.max[1] - pocket.min[1];
  const count = Math.max(2, Math.round(length / LINE_PITCH));
  const ys: number[] = [];
  for (const i of steps(0, count - 1, 1)) {
    const ideal = Math.round(pocket.min[1] + ((i + 0.5) * length) / count);
    const near = steps(ideal - 60, ideal + 60, 2).sort((a, b) => Math.abs(a - ideal) - Math.abs(b - ideal));
    const y = near.find((each) => ys.every((other) => Math.abs(each - other) >= 30) && isFree(each));
    if (y !== undefined) ys.push(y);
  }
  return ys.flatMap((y, i) =>
    ["left", "right"].flatMap((face) => {
      const [id, name] = [`hot-water-${i + 1}-${face}`, `Manifold plate line ${i + 1}, ${face}`];
      const shift = { y: String(y), z: `${LINE_LEVEL} - [${HOT.plate}]::thickness / 2` };
      return [
        part(id, name, HOT.group, "water-line", {
          params: { d: String(LINE), L: `[${HOT.plate}]::width / 2 + 2` },
          mates: {
            mouth: planeAlign("mouth", HOT.plate, face),
            axis: { ...axisAlign(HOT.plate, { flip: true }), targetMarker: face, ...shift },
          },
        }),
        part(`${id}-nipple`, `${name} nipple`, HOT.group, "nipple", {
          size: "G1/8",
          mates: { seat: mate("seat", id, "mouth", "-recess"), axis: axisAlign(id) },
        }),
      ];
    }),
  );
}

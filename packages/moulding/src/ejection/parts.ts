import type { Assembly } from "@toolroom/assembly";
import { type CatalogItem, type EjectorLand, formatNumber, ID, isItem } from "@toolroom/model";
import { type AddPart, axisAlign, mate, type PartDraft, planeAlign } from "../proposal/objects.ts";

/** The parts of the ejection system, tied to the mould in one way whether a proposal or a person adds them. */

type Place = { x: number; y: number };

/** The stroke, and a length from the part's back to the core's face. */
const STROKE = "[ejector-stroke]::value";
const TO_CORE = "core_z(at_x, at_y, d) - at_z";
/** How far a centre pin's head lies inside the bottom clamp: its grub screw, and 1 mm. */
const PLUG_DEPTH = 9;

const through = (target: string, { x, y }: Place = { x: 0, y: 0 }) =>
  axisAlign(target, { x: formatNumber(x), y: formatNumber(y) });

const draft = (name: string, parent: string, item: string, size: string, more: Partial<PartDraft>): PartDraft => ({
  type: "part",
  name,
  parent,
  item: `generic/${item}`,
  size,
  ...more,
});

const ejector = (name: string, item: string, size: string, at: Place, more: Partial<PartDraft>): PartDraft =>
  draft(name, "ejection", item, size, {
    mates: { seat: mate("back", ID.ejectorPlate, "top"), axis: through(ID.coreInsert, at) },
    ...more,
  });

/** The longest shank that stays short of the bearing at full stroke. `kept` is the length that is thin at any stroke. */
const shank = (kept: string): string => `max(head_height + 5, floor(L - ${kept} - max(${STROKE}, 5) - 1))`;

export const ejectorPin = (name: string, size: string, at: Place, isStepped = false, isKeyed = false): PartDraft =>
  ejector(name, isStepped ? "stepped-ejector-pin" : "ejector-pin", size, at, {
    params: isStepped ? { L: TO_CORE, N: shank("6 - shank") } : { L: TO_CORE },
    alterations: isKeyed ? { head: "KC" } : {},
  });

export const ejectorBlade = (name: string, size: string, at: Place & { turn: number }): PartDraft =>
  ejector(name, "ejector-blade", size, at, {
    params: { L: "core_z(at_x, at_y, t / 2) - at_z", N: shank("10") },
    place: { rz: formatNumber(at.turn) },
  });

/** A sleeve, the pin that stands still inside it and forms the boss's hole, and the grub screw that holds that pin in the bottom clamp. */
export function addSleeve(add: AddPart, name: string, size: string, boss: EjectorLand, pins: CatalogItem): string {
  const onRing = "core_z(at_x + (d + bore) / 4, at_y, (d - bore) / 4) - at_z";
  const sleeve = add("", ejector(name, "ejector-sleeve", size, boss, { params: { L: onRing } }));
  const bore = `[${sleeve}]::bore`;
  const pin = add(
    "pin",
    draft(`${name} centre pin`, ID.movingHalf, "sleeve-pin", size, {
      // In a through hole the pin is ground back to the shut-off, wherever that is.
      params: { L: boss.hole?.isThrough ? "[core-insert]::parting_z + [product]::above - at_z" : TO_CORE },
      limits: { bore: { value: "d", min: bore, max: bore } },
      mates: {
        seat: planeAlign("back", ID.bottomClamp, "bottom", `-${PLUG_DEPTH}`),
        axis: through(sleeve),
      },
    }),
  );
  add(
    "plug",
    draft(`${name} grub screw`, ID.movingHalf, "grub-screw", `M${plugFor(pins, size)}`, {
      params: { sink: "at_z - [bottom-clamp]::bottom_z" },
      limits: { head: { value: "tap_drill", min: `[${pin}]::head`, max: "100" } },
      mates: { seat: mate("tip", pin, "back"), axis: through(pin) },
    }),
  );
  return sleeve;
}

/** Screwed in from behind the plates, with its hose's elbow in a recess there. */
export const airValve = (name: string, size: string, at: Place, assembly: Assembly): PartDraft =>
  draft(name, ID.movingHalf, "air-valve", size, {
    params: { L: TO_CORE },
    mates: {
      seat: planeAlign("back", assembly.object(ID.supportPlate) ? ID.supportPlate : ID.bPlate, "bottom", "-14"),
      axis: through(ID.coreInsert, at),
    },
  });

/** A lever on each end of the ejector plate, and the bar on the A plate that throws it before any slide moves in. */
export function earlyReturn(assembly: Assembly): PartDraft[] {
  const bodies = new Set(
    assembly.instances.flatMap(({ item, object }) => (isItem(item.id, "slide-body") ? object.id : [])),
  );
  const leads = [...bodies].map((id) => `[${id}]::travel / tan([${id}]::angle)`);
  const x = "([ejector-plate]::width / 2 - 7)";
  return (["rear", "front"] as const).flatMap((end) => {
    const on = (plate: string, offset: string) => ({
      seat: mate("seat", plate, end),
      level: planeAlign("level", plate, "bottom", offset),
      across: (end === "rear" ? planeAlign : mate)("mid_x", plate, "mid_x", end === "rear" ? x : `-${x}`),
    });
    const lever = draft(`Early return lever, ${end}`, "ejection", "early-return", "12", {
      variant: "lever",
      params: { foot: "[ejector-plate]::thickness", L: "[b-plate]::top_z - 5 - [ejector-plate]::bottom_z" },
      mates: on(ID.ejectorPlate, "0"),
    });
    const bar = draft(`Early return bar, ${end}`, ID.fixedHalf, "early-return", "12", {
      variant: "bar",
      params: {
        foot: "min(40, [a-plate]::thickness)",
        lead: `ceil(max(${[...leads, 10].join(", ")}) + 15, 5)`,
        L: "foot + lead + 10",
      },
      mates: on(ID.aPlate, "lead + 10"),
    });
    return [lever, bar];
  });
}

const columnOf = ({ sizes }: CatalogItem, size: string, key: string) =>
  sizes.find(({ name }) => name === size)?.values[key];
export const plugFor = (pins: CatalogItem, size: string) => columnOf(pins, size, "plug");
export const threadFor = (pillars: CatalogItem, size: string) => columnOf(pillars, size, "thread");

/** The sleeve that bears on most of a boss's end, and whose centre pin holds the hole. */
export const sleeveFor = ({ sizes }: CatalogItem, { width, hole }: EjectorLand) =>
  sizes.find(({ values }) => hole && values.bore >= hole.diameter && values.d <= width);

/** The blades that a rib takes, thickest first. */
export const bladesFor = ({ sizes }: CatalogItem, { width }: EjectorLand) =>
  sizes.filter(({ values }) => values.t <= width).sort((a, b) => b.values.t - a.values.t || a.values.w - b.values.w);

/** A pillar as tall as the risers, screwed to the bottom clamp. */
export function addPillar(add: AddPart, name: string, size: string, at: Place, pillars: CatalogItem): string {
  const pillar = add(
    "",
    draft(name, ID.movingHalf, "support-pillar", size, {
      params: { L: "[riser]::thickness" },
      mates: { seat: mate("bottom", ID.bottomClamp, "top"), axis: through(ID.bottomClamp, at) },
    }),
  );
  const thread = `[${pillar}]::thread`;
  add(
    "screw",
    draft(`${name} screw`, ID.movingHalf, "cap-screw", `M${threadFor(pillars, size)}`, {
      params: { grip: "[bottom-clamp]::top_z - at_z", room: "2 * d" },
      limits: { thread: { value: "d", min: thread, max: thread } },
      mates: { seat: mate("seat", ID.bottomClamp, "bottom", "-sink"), axis: through(pillar) },
    }),
  );
  return pillar;
}

/** The room ahead of the ejector plates. */
const GAP = "[riser]::top_z - [ejector-retainer]::top_z";

/** It takes up what the risers leave beyond the stroke. */
export const strokeStop = (name: string, size: string, at: Place): PartDraft =>
  draft(name, "ejection", "stroke-stop", size, {
    when: `${GAP} - ${STROKE} >= 1`,
    params: { height: `${GAP} - ${STROKE}` },
    mates: { seat: mate("seat", ID.ejectorRetainer, "top"), axis: through(ID.ejectorRetainer, at) },
  });

/** A return spring is fitted at 92 % of its free length, and may go down to 50 %. Its pocket leaves 15 mm of the B plate. */
export const SPRING = { fitted: 0.92, travel: 0.42, roof: 15 };

/** Round the base's return pins, from the ejector retainer into a pocket in the plate ahead. */
export const returnSprings = (size: string): PartDraft =>
  draft("Return spring", ID.movingHalf, "spring", size, {
    subtype: "long",
    pattern: "return-pattern",
    params: {
      stroke: STROKE,
      L: `stock_up(min(305, max(stroke / ${SPRING.travel}, (${GAP} + 5) / ${SPRING.fitted})))`,
      fitted: `min(floor(${SPRING.fitted} * L, 0.1), [b-plate]::top_z - ${SPRING.roof} - at_z)`,
    },
    mates: { seat: mate("bottom", ID.ejectorRetainer, "top"), axis: through(ID.returnPin) },
  });

/** The spring that slides over a pin. Its bore is a little under 0.6 of its outside. */
export const springFor = ({ sizes }: CatalogItem, pin: number) =>
  sizes.find(({ values }) => values.rod >= pin && 0.6 * values.D - 1.5 >= pin);

/** In a plate's end face. `x` is from the middle of the face, and `z` an expression for its height in the mould. */
export const eyeBolt = (
  name: string,
  size: string,
  plate: { id: string; parent?: string },
  face: "front" | "rear",
  x: number,
  z: string,
): PartDraft => ({
  ...draft(name, "", "eye-bolt", size, {}),
  parent: plate.parent,
  mates: {
    seat: mate("seat", plate.id, face),
    axis: {
      ...through(plate.id, { x, y: 0 }),
      targetMarker: face,
      z: `${z} - ([${plate.id}]::top_z + [${plate.id}]::bottom_z) / 2`,
    },
  },
});

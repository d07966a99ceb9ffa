import {
  type EjectorLand,
  FIRST_MEMBER,
  formatNumber,
  InputError,
  isItem,
  isProductId,
  type KnownItem,
  LAYOUT_ID,
  memberOf,
  objectsOf,
  type Part,
  placePoint,
} from "@toolroom/model";
import {
  type AddPart,
  addPillar,
  addSleeve,
  airValve,
  bladesFor,
  ejectorBlade,
  ejectorPin,
  eyeBolt,
  forProduct,
  sleeveFor,
  strokeStop,
} from "@toolroom/moulding/editing";
import { addParts, itemOf, movePart } from "../ejection.ts";
import { nextName } from "../ids.ts";
import type { Project } from "../project.ts";
import { select } from "../viewing.ts";
import type { Contact, Tool } from "./tool.ts";

/** mm within which a click snaps to a rib. Further off, a blade goes where it is put. */
const SNAP = 8;

const rounded = (mm: number): number => Math.round(mm * 2) / 2;

/** The product and its inserts share their plan, so a place on any of them is a place on the core. */
function overCore({ state }: Project, { part, at }: Contact): { x: number; y: number } {
  const item = state.assembly.instance(part)?.item;
  // A place on an insert that several impressions share is on none of them in particular.
  const isShared = (state.assembly.of(memberOf(part)).value(LAYOUT_ID, "share") ?? 1) > 1;
  if (!isProductId(part) && (isShared || (!item?.forms && !item?.strips)))
    throw new InputError("An ejector goes under the product. Click that");
  return { x: rounded(at[0]), y: rounded(at[1]) };
}

function seatNear(
  project: Project,
  contact: Contact,
  within: number,
  suits: (seat: EjectorLand) => boolean,
): EjectorLand | undefined {
  const { x, y } = overCore(project, contact);
  const away = (seat: EjectorLand) => Math.hypot(seat.x - x, seat.y - y) - seat.width / 2;
  const seats =
    project.state.built?.build.products.find(({ id }) => memberOf(id) === memberOf(contact.part))?.measurements.seats ??
    [];
  return seats.filter((seat) => suits(seat) && away(seat) <= within).sort((a, b) => away(a) - away(b))[0];
}

/** Seen from the nozzle, in the mould's coordinates. */
function inPlan({ state }: Project, { part, at }: Contact): { x: number; y: number } {
  const instance = state.assembly.instance(part);
  if (!instance) throw new InputError("Click a plate or an insert");
  const [x, y] = placePoint(instance.frame, at);
  return { x: rounded(x), y: rounded(y) };
}

interface Piece {
  stem: string;
  /** The generic items that it may be. */
  items: KnownItem[];
  prompt: string;
  isPerCavity: boolean;
  /** `like` is the part that is being moved, or else the last of this kind. */
  make(add: AddPart, name: string, project: Project, contact: Contact, like: Part | undefined): string;
}

export const PIECES = {
  pin: {
    stem: "Ejector pin",
    items: ["ejector-pin", "stepped-ejector-pin"],
    prompt: "Click the product where the pin should push.",
    isPerCavity: true,
    make(add, name, project, contact, like) {
      const isSloped = Math.abs(contact.normal?.[2] ?? 1) < 0.9999 && itemOf(project, "ejector-pin").version > 1;
      const isStepped = like && isItem(like.item, "stepped-ejector-pin");
      return add("", ejectorPin(name, like?.size ?? "4", overCore(project, contact), isStepped, isSloped));
    },
  },
  blade: {
    stem: "Ejector blade",
    items: ["ejector-blade"],
    prompt: "Click the product near a rib.",
    isPerCavity: true,
    make(add, name, project, contact) {
      const sizes = (seat: EjectorLand) => bladesFor(itemOf(project, "ejector-blade"), seat);
      const rib = seatNear(project, contact, SNAP, (seat) => seat.kind === "rib" && sizes(seat).length > 0);
      const at = rib ?? { ...overCore(project, contact), turn: 90 };
      return add("", ejectorBlade(name, rib ? sizes(rib)[0].name : "1x3.5", at));
    },
  },
  sleeve: {
    stem: "Ejector sleeve",
    items: ["ejector-sleeve"],
    prompt: "Click the product near a boss.",
    isPerCavity: true,
    make(add, name, project, contact) {
      const boss = seatNear(project, contact, Infinity, ({ hole }) => hole !== undefined);
      if (!boss?.hole)
        throw new InputError("A sleeve goes on a boss that has a hole and a level end, and this product has none");
      const size = sleeveFor(itemOf(project, "ejector-sleeve"), boss);
      const [outside, hole] = [boss.width, boss.hole.diameter].map((mm) => formatNumber(mm, 1));
      if (!size)
        throw new InputError(`No sleeve fits a boss of Ø${outside} with a hole of Ø${hole}. Put pins beside it`);
      return addSleeve(add, name, size.name, boss, itemOf(project, "sleeve-pin"));
    },
  },
  valve: {
    stem: "Air valve",
    items: ["air-valve"],
    prompt: "Click the product over a level face of the core, where air should come in.",
    isPerCavity: true,
    make: (add, name, project, contact, like) =>
      add("", airValve(name, like?.size ?? "6", overCore(project, contact), project.state.assembly)),
  },
  stop: {
    stem: "Stroke stop",
    items: ["stroke-stop"],
    prompt: "Click the ejector retainer, or a plate over it, where the stop should stand.",
    isPerCavity: false,
    make: (add, name, project, contact, like) =>
      add("", strokeStop(name, like?.size ?? "16", inPlan(project, contact))),
  },
  pillar: {
    stem: "Support pillar",
    items: ["support-pillar"],
    prompt: "Click a plate or an insert, over or under where the pillar should stand.",
    isPerCavity: false,
    make: (add, name, project, contact, like) =>
      addPillar(add, name, like?.size ?? "25", inPlan(project, contact), itemOf(project, "support-pillar")),
  },
  bolt: {
    stem: "Eye bolt",
    items: ["eye-bolt"],
    prompt: "Click a plate at one end of the mould.",
    isPerCavity: false,
    make(add, name, project, { part, at, normal }) {
      const { assembly, built } = project.state;
      const plate = assembly.instances.find(
        ({ id, object, role }) => id === part && role === "plate" && !object.pattern,
      );
      if (!plate || !normal || Math.abs(normal[1]) < 0.999)
        throw new InputError("Click the end face of a plate. The long sides are for the hoses");
      const mass = built?.build.calculations.find(({ id }) => id === "lifted-mass")?.value ?? 0;
      const { sizes } = itemOf(project, "eye-bolt");
      const size = sizes.find(({ values }) => values.load >= 1.25 * mass) ?? sizes[sizes.length - 1];
      const z = `[${plate.id}]::bottom_z + ${rounded(at[2])}`;
      return add("", eyeBolt(name, size.name, plate.object, normal[1] > 0 ? "rear" : "front", rounded(at[0]), z));
    },
  },
} satisfies Record<string, Piece>;

export type PieceName = keyof typeof PIECES;

export const partsOf = ({ state }: Project, piece: PieceName): Part[] =>
  objectsOf(state.assembly.design, "part").filter(({ item }) => isItem(item, ...PIECES[piece].items));

/** Adds a piece of the ejection system where a click says, or moves `part` there. */
export function ejectionTool(project: Project, name: PieceName, part?: Part): Tool {
  const { stem, prompt, isPerCavity, make }: Piece = PIECES[name];
  return {
    prompt,
    click(contact) {
      const { assembly } = project.state;
      const member = isPerCavity ? memberOf(contact.part) : FIRST_MEMBER;
      if (part && isPerCavity && (assembly.ownerOf(part.id) ?? member) !== member)
        throw new InputError(`${part.name} belongs to another product. Click that one`);
      if (part) {
        const move: AddPart = (role, draft) => {
          if (role === "") movePart(project, part, forProduct(assembly.of(member), draft));
          return part.id;
        };
        make(move, part.name, project, contact, part);
        return project.set({ tool: undefined });
      }
      const like = partsOf(project, name).at(-1);
      const id = addParts(
        project,
        isPerCavity,
        (add) => make(add, nextName(assembly, stem), project, contact, like),
        member,
      );
      project.set({ tool: undefined });
      select(project, [id]);
    },
  };
}

import { type Assembly, type Impression, limitOf } from "@toolroom/assembly";
import { boxSize, type CatalogItem, type EjectorLand, ID, placePoint, type Role, toRadians } from "@toolroom/model";
import { insertsOf } from "../../queries.ts";
import type { Release } from "../grip.ts";
import { bladesFor, sleeveFor } from "../parts.ts";
import { fittings, type Room, roomInEach } from "../room.ts";
import { BUCKLING_MARGIN, loadOn, type Strut, strutOf } from "../strut.ts";
import { CONTOURED } from "../survey.ts";
import { type Underside, undersideOf } from "../underside.ts";

type Size = CatalogItem["sizes"][number];
export type Place = { x: number; y: number };

/** An ejector that has been found to fit, in the inserts' coordinates. */
export interface Planned extends Place, Strut {
  kind: "pin" | "stepped" | "blade" | "sleeve";
  size: string;
  /** The radius of its head's pocket, with half of the steel that must stay between that and the next. */
  head: number;
  isKeyed?: boolean;
  land?: EjectorLand;
}

/** How good a land a pin asks for. */
export interface Standard {
  /** Unevenness under the tip, as a share of its diameter. */
  slope: number;
  /** mm of the product's face round the tip, and of core steel between the hole and a wall that falls away. */
  edge: number;
  surround: number;
}

/** mm of steel between an ejector's pockets and any other, and at its tip, which may have a runner beside it. */
const WEB = 1.5;
const AT_THE_TIP = 0.05;
/** mm from its axis that no ejector's head or plug reaches. */
const WIDEST = 25;
/** mm. No pin is thinner. */
const FINEST = 0.5;
/** mm. These run on into the impression, over all of a product that is smaller than this. */
const TINY = { size: 5, ignores: ["gate", "vent"] as Role[] };

/** Tries ejectors from the catalogue against the product, and against what is already in the mould, in every cavity. */
export class EjectorChoice {
  private readonly under: Underside;
  private readonly room: Room;
  /** The heights of the ejector plate's face and of the retainer's. */
  private readonly foot: number;
  private readonly held: number;
  /** mm: the least steel between two holes that the project allows. */
  private readonly thinnest: number;
  private readonly barred = new Map<string, boolean>();

  constructor(
    private readonly impression: Impression & Required<Pick<Impression, "mesh">>,
    private readonly assembly: Assembly,
    private readonly release: Release,
  ) {
    this.under = undersideOf(impression.mesh);
    const solid = fittings(assembly).filter(({ item, half }) => !half && !item.cutFrom && item.action !== "slide");
    const isTiny = Math.max(...boxSize(impression.box)) < TINY.size;
    const inWay = isTiny ? solid.filter(({ role }) => !TINY.ignores.includes(role)) : solid;
    this.foot = assembly.value(ID.ejectorPlate, "top_z") ?? 0;
    this.held = assembly.value(ID.ejectorRetainer, "top_z") ?? 0;
    this.thinnest = limitOf(assembly, "thin_steel");
    this.room = roomInEach(assembly, inWay, insertsOf(assembly, "core"), impression.box, WIDEST + this.thinnest);
  }

  /** The diameters of round pin, largest first. */
  get diameters(): number[] {
    const all = ["ejector-pin", "stepped-ejector-pin"].flatMap((name) => this.item(name)?.sizes ?? []);
    return [...new Set(all.map(({ values }) => values.d))].sort((a, b) => b - a);
  }

  /** A plain pin, or a stepped one where that would buckle or is not made so thin. */
  pin({ x, y }: Place, d: number, { slope, edge, surround }: Standard, land?: EjectorLand): Planned | undefined {
    const [z, reach] = [this.under(x, y), d / 2 + edge];
    const rough = Math.max(CONTOURED, slope * d);
    const isEven = (u: number, v: number) => Math.abs(this.under(x + u, y + v) - z) <= rough;
    if (!(isEven(reach, 0) && isEven(-reach, 0) && isEven(0, reach) && isEven(0, -reach))) return undefined;
    if (this.isBarred(x, y)) return undefined;
    const tip = this.impression.probe("core", x, y, 2 * reach);
    if (!tip.onProduct || tip.high - tip.low > rough) return undefined;
    // The wider probe may step over a groove or a letter that the tip itself meets.
    const own = this.impression.probe("core", x, y, d);
    const contour = Math.max(tip.high, own.high) - Math.min(tip.low, own.low);
    if (!own.onProduct || contour > rough) return undefined;
    if (this.lowest(x, y, d / 2 + surround) < tip.low - 0.5 - surround * Math.max(slope, 0.5)) return undefined;

    const [plain, stepped] = (["pin", "stepped"] as const).map((kind) => {
      const item = this.item(kind === "pin" ? "ejector-pin" : "stepped-ejector-pin");
      const size = item?.sizes.find(({ values }) => values.d === d);
      const isKeyed = contour > CONTOURED;
      if (!size || (isKeyed && !item?.alterations.KC)) return undefined;
      const bearing = kind === "pin" ? Math.min(25, Math.max(10, 3 * d)) : 6;
      const fitted = this.fitted(kind, size, { x, y }, tip.high, bearing);
      return fitted && { ...fitted, isKeyed, land };
    });
    return plain && (this.isStiff(plain) || !stepped) ? plain : stepped;
  }

  /** The thickest blade that lies wholly on a rib's level end. */
  blade(land: EjectorLand): Planned | undefined {
    const { x, y, turn } = land;
    const item = this.item("ejector-blade");
    const [z, cos, sin] = [this.under(x, y), Math.cos(toRadians(turn)), Math.sin(toRadians(turn))];
    const isOnRib = (u: number, v: number) =>
      Math.abs(this.under(x + u * cos - v * sin, y + u * sin + v * cos) - z) <= CONTOURED;
    for (const size of item ? bladesFor(item, land) : []) {
      const { t, w, d } = size.values;
      const lies = [-0.6, -0.3, 0, 0.3, 0.6].every((u) => [-0.499, 0.499].every((v) => isOnRib(u * w, v * t)));
      const blade = lies && this.impression.probe("core", x, y, d).onProduct && this.fitted("blade", size, land, z, 10);
      if (blade && this.isStiff(blade)) return { ...blade, land };
    }
    return undefined;
  }

  /** A sleeve, if its centre pin finds solid steel in the bottom clamp. */
  sleeve(land: EjectorLand): Planned | undefined {
    const [item, pins] = [this.item("ejector-sleeve"), this.item("sleeve-pin")];
    const size = item && sleeveFor(item, land);
    const plug = pins?.sizes.find(({ name }) => name === size?.name)?.values.plug;
    if (!size || !plug) return undefined;
    const { d, bore } = size.values;
    const ring = [0, 1, 2, 3, 4, 5].map((k) =>
      this.impression.probe(
        "core",
        land.x + ((d + bore) / 4) * Math.cos(k),
        land.y + ((d + bore) / 4) * Math.sin(k),
        (d - bore) / 4,
      ),
    );
    const knockOut = (this.assembly.value(ID.bottomClamp, "bore") ?? 0) / 2;
    const room = Math.min(
      ...this.places(land).map(([x, y]) => Math.hypot(x, y) - knockOut),
      this.room(land.x, land.y, -Infinity, this.foot),
    );
    const isHeld = room >= plug / 2 + WEB;
    const sleeve =
      isHeld && ring.every(({ onProduct }) => onProduct) && this.fitted("sleeve", size, land, ring[0].high, 20);
    return sleeve ? { ...sleeve, land } : undefined;
  }

  /** Whether it takes the most that the plastic round its tip may be asked to. */
  isStiff(strut: Strut): boolean {
    const { force, perimeter } = this.release;
    return force === 0 || strut.critical >= BUCKLING_MARGIN * loadOn(strut, force, perimeter);
  }

  /** Where not even the thinnest pin may stand, no other is asked about. */
  private isBarred(x: number, y: number): boolean {
    const barred = this.barred.get(`${x} ${y}`) ?? !this.impression.probe("core", x, y, FINEST).onProduct;
    this.barred.set(`${x} ${y}`, barred);
    return barred;
  }

  /** A project's old copy of an item may be one that is not ground to the core. */
  private item(name: string): CatalogItem | undefined {
    const item = this.assembly.item(`generic/${name}`);
    return item?.trimTo ? item : undefined;
  }

  private places({ x, y }: Place) {
    return insertsOf(this.assembly, "core").map(({ frame }) => placePoint(frame, [x, y, 0]));
  }

  /** The lowest plastic within a radius. */
  private lowest(x: number, y: number, radius: number): number {
    const around = Array.from({ length: 32 }, (_, k) => {
      const [angle, reach] = [(k * Math.PI) / 16, k % 2 ? radius : 0.85 * radius];
      return this.under(x + reach * Math.cos(angle), y + reach * Math.sin(angle));
    });
    return Math.min(...around);
  }

  /** `z` is the height of its tip, and `bearing` the length below that which fits its hole. */
  private fitted(kind: Planned["kind"], size: Size, at: Place, z: number, bearing: number): Planned | undefined {
    const { values } = size;
    const [head, hole] = [values.head / 2 + 0.5, (values.shank ?? values.d) / 2 + 0.25];
    // The wider hole behind the bearing must stay under any plastic that hangs lower than the tip.
    if (this.lowest(at.x, at.y, hole + 1) < z - bearing + 1) return undefined;
    const web = Math.max(WEB, this.thinnest);
    const { x, y } = at;
    const isClear =
      this.room(x, y, this.foot, this.held) >= head + web &&
      this.room(x, y, this.held, z - bearing) >= hole + web &&
      this.room(x, y, z - bearing, z) >= (values.w ?? values.d) / 2 + AT_THE_TIP;
    if (!isClear) return undefined;
    const L = z - this.foot;
    const stroke = this.assembly.value(ID.ejectorStroke, "value") ?? 0;
    const N = kind === "stepped" || kind === "blade" ? L - bearing - stroke - (values.shank ?? 0) - 2 : undefined;
    const own: Record<string, number | undefined> = { ...values, L, N, bearing };
    return { kind, size: size.name, x: at.x, y: at.y, head: head + this.thinnest / 2, ...strutOf((key) => own[key]) };
  }
}

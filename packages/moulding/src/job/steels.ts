import type { Assembly, Instance } from "@toolroom/assembly";
import { type CatalogItem, COPPER_ALLOY, ID, metalNamed, type Particulars, roleOf } from "@toolroom/model";
import { hasJob, isAtLeast, type Job, jobOf, shotsText } from "./job.ts";

interface Steel {
  name: string;
  /** Shots of an unfilled plastic that a moulding face of it stands. */
  life: number;
  hardness: string;
  /** It is hardened after it is machined. */
  isHardened?: boolean;
  isStainless?: boolean;
  /** The finishes that it takes. */
  takes: string[];
}

const POLISHED = ["texture", "polish"];
const MIRROR = [...POLISHED, "mirror"];

/** Generic figures. Of those that suit a part, the first is proposed, so the plainest lead. */
const STEELS: Steel[] = [
  { name: "1.1730", life: 0, hardness: "up to 215 HB", takes: [] },
  { name: "1.2311", life: 250_000, hardness: "280 to 325 HB", takes: POLISHED },
  { name: "1.2312", life: 250_000, hardness: "270 to 310 HB", takes: [] },
  { name: "1.2316", life: 250_000, hardness: "280 to 325 HB", takes: POLISHED, isStainless: true },
  { name: "1.2343", life: 1_000_000, hardness: "48 to 52 HRC", takes: MIRROR, isHardened: true },
  { name: "1.2344", life: Infinity, hardness: "50 to 54 HRC", takes: MIRROR, isHardened: true },
  { name: "1.2083", life: Infinity, hardness: "48 to 52 HRC", takes: MIRROR, isHardened: true, isStainless: true },
  { name: "Al 7075", life: 10_000, hardness: "about 150 HB", takes: POLISHED },
];

/** Generic: a shot of a glass-filled plastic wears steel as this many of a plain one do. */
const GLASS_WEAR = 5;

type Subject = { id: string; item: CatalogItem };
type Duty = "moulding" | "sliding" | "holding" | "plate";

const HOLDERS: string[] = [ID.aPlate, ID.bPlate, ID.stripperPlate];

/** What a part's steel has to do. Bought parts, and those of other metals, come as their makers supply them. */
function dutyOf({ id, item }: Subject): Duty | undefined {
  const role = roleOf(item);
  if (!metalNamed(STEELS, item.material)) return undefined;
  if (role === "plate") return HOLDERS.includes(id) ? "holding" : "plate";
  if (role === "insert" || role === "core-pin" || item.action) return "moulding";
  return role === "slide" || role === "lifter" ? "sliding" : undefined;
}

/** Something that a part's steel must do, and the reason as a sentence. */
interface Demand {
  why: string;
  isMet(steel: Steel): boolean;
}

const demand = (applies: boolean | undefined, why: string, isMet: Demand["isMet"]): Demand[] =>
  applies ? [{ why, isMet }] : [];

function demandsOn(job: Job, subject: Subject, duty: Duty): Demand[] {
  const { shots, plastic, traits } = job;
  const isLight = ({ name }: Steel) => name.startsWith("Al");
  if (duty === "plate" || duty === "holding") {
    const isLoaded = duty === "holding" && isAtLeast(job, "production");
    return [
      ...demand(true, "A plate is used as it is delivered.", (steel) => !steel.isHardened),
      ...demand(isLoaded, `Over ${shotsText(shots)} the inserts would sink into a soft plate.`, (s) => s.life > 0),
      ...demand(isAtLeast(job, "medium"), "It carries the clamp force.", (steel) => !isLight(steel)),
    ];
  }
  const isHard = metalNamed(STEELS, subject.item.material)?.isHardened;
  const hard = demand(isHard, "It slides, or is slender, so it is hardened.", (s) => s.isHardened === true);
  if (duty === "sliding") return hard;
  const isGlass = traits.includes("abrasive");
  const wear = shots * (isGlass ? GLASS_WEAR : 1);
  const finishes = traits.includes("optical") ? ["mirror"] : job.finishes;
  return [
    ...demand(
      true,
      isGlass
        ? `The filler in ${plastic} wears it in ${shotsText(shots)} as a plain plastic would in ${wear.toLocaleString("en")}.`
        : `It must keep its edges for ${shotsText(shots)}.`,
      ({ life }) => life >= wear,
    ),
    ...hard,
    ...demand(traits.includes("corrosive"), `${plastic} corrodes plain steel.`, (s) => s.isStainless === true),
    ...demand(traits.includes("optical"), "A clear part shows every speck of rust.", (s) => s.isStainless === true),
    ...[...new Set(finishes)].flatMap((finish) =>
      demand(true, `It must take a ${finish === "mirror" ? "mirror polish" : finish}.`, (s) =>
        s.takes.includes(finish),
      ),
    ),
  ];
}

export interface SteelAdvice {
  /** Every metal that suits the part. The first is the one that is proposed. */
  suitable: string[];
  reasons: string[];
}

/** The steels for a part that the toolroom makes. */
export function adviceFor(job: Job, subject: Subject): SteelAdvice | undefined {
  const duty = dutyOf(subject);
  if (!duty) return undefined;
  const demands = demandsOn(job, subject, duty);
  const names = STEELS.filter((steel) => demands.every(({ isMet }) => isMet(steel))).map(({ name }) => name);
  // Its item's own steel leads. A plate is not polished, so it is of the one that mills most freely.
  const first = [subject.item.material, ...(duty === "holding" ? ["1.2312"] : [])].filter((n) => names.includes(n));
  return { suitable: [...new Set([...first, ...names])], reasons: demands.map(({ why }) => why) };
}

/** Why a part's steel does not suit the job. A metal that the table lacks is the designer's to judge. */
export function objectionTo(job: Job, { object, item, material }: Instance): string | undefined {
  const [steel, subject] = [metalNamed(STEELS, material), { id: object.id, item }];
  const duty = dutyOf(subject);
  return steel && duty && demandsOn(job, subject, duty).find(({ isMet }) => !isMet(steel))?.why;
}

/** The metals that a part's list offers. A person's own part may be of any tool metal. */
export function metalsFor(job: Job, subject: Subject): string[] {
  const own = roleOf(subject.item) === "own" ? STEELS.map(({ name }) => name) : [subject.item.material];
  const conductive = dutyOf(subject) === "moulding" && !job.traits.includes("abrasive") ? [COPPER_ALLOY] : [];
  return [...(adviceFor(job, subject)?.suitable ?? own), ...conductive];
}

function treatmentOf(job: Job, steel: Steel, item: CatalogItem, duty: Duty): string {
  // Hardened steel that slides on steel as hard as itself seizes.
  const isRubbing = item.action !== undefined && isAtLeast(job, "production");
  const isScoured = duty === "moulding" && job.traits.includes("abrasive") && steel.life < Infinity;
  // Nitriding takes a stainless steel's resistance away.
  const skin = steel.isStainless ? "hard-coat" : steel.name.startsWith("Al") ? "hard-anodise" : "nitride";
  const steps = [steel.isHardened ? "Harden and temper" : "As delivered", ...(isRubbing || isScoured ? [skin] : [])];
  return steps.join(", then ");
}

/** Gives each part's particulars, with the hardness and the treatment that its steel and the job call for. */
export function particularsIn(assembly: Assembly): (part: Instance) => Particulars {
  const job = hasJob(assembly) ? jobOf(assembly) : undefined;
  return ({ object, item, material, particulars }) => {
    const duty = job && dutyOf({ id: object.id, item });
    if (!job || !duty) return particulars;
    const steel = metalNamed(STEELS, material);
    // An item's own figure is for its own steel.
    const stated = material === item.material ? particulars.hardness : undefined;
    return {
      ...particulars,
      hardness: stated ?? steel?.hardness,
      treatment: steel && treatmentOf(job, steel, item, duty),
    };
  };
}

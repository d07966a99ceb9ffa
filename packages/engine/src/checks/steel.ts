import { hasGeometry, type Instance, limitOf } from "@toolroom/assembly";
import {
  boxCentre,
  boxesOverlap,
  boxSize,
  defineRules,
  type Facts,
  type Finding,
  formBox,
  objectIdOf,
  placeBox,
  placePoint,
  type Role,
  unionBox,
} from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { mm } from "@toolroom/moulding";
import { type HashedMesh, keyOf, keyOfLists } from "../cache/cache.ts";
import { cutsLeftIn, type PocketedPart } from "../steel/part.ts";
import type { Cut } from "../steel/recipe.ts";
import { type Gap, gapBesideEjector, gapToImpression } from "./impression-gaps.ts";
import type { SolidCheck } from "./solid-check.ts";
import { engagement, reachOf, threadOf } from "./threads.ts";
import { isSteelAt, type Web, websOf } from "./webs.ts";

const MAX_REPORTED = 50;
const FASTENERS: Role[] = ["screw", "puller-bolt", "latch", "eye-bolt"];

/** Cooling keeps distances of its own. A vent is a scratch on the parting face. */
const isJudged = ({ source }: Cut): boolean =>
  source?.instance.item.fills !== "water" &&
  source?.instance.item.fills !== "air" &&
  source?.instance.role !== "cooling";

/** These are meant to reach the impression, or to form it. */
const isMoulding = ({ item, shape }: Instance): boolean =>
  Boolean(item.action || item.cutFrom || item.fills) ||
  shape.virtual.some(({ only }) => only === "core" || only === "cavity");

/** One finding for all the instances of the same objects, at the worst of them. */
function worstOfEach(findings: Finding[]): Finding[] {
  const worst = new Map<string, Finding>();
  for (const finding of findings) {
    const key = String(finding.parts.map(objectIdOf).sort());
    if ((finding.excess ?? 0) > (worst.get(key)?.excess ?? -1) + 1e-3) worst.set(key, finding);
  }
  return [...worst.values()].slice(0, MAX_REPORTED);
}

type Thin = Facts<"thickness" | "limit", { host: string; holes: Cut[] }>;

const nameOf = ({ source, feature }: Cut) =>
  source ? `the hole for ${source.instance.name}` : (feature?.name ?? "its own opening");

const thinTo =
  (bound?: string) =>
  ({ host, holes: [first, second], thickness, limit }: Thin) =>
    `${host} has ${thickness > 0 ? `only ${mm(thickness)} of steel` : "no steel"} between ${nameOf(first)} and ${bound ?? nameOf(second)}, and the limit is ${mm(limit)}. Move them apart.`;

const thin = defineRules("warning", "thin-steel", {
  "between-holes": thinTo(),
  "to-outside": thinTo("its outside"),
  "to-impression": thinTo("the impression"),
});

const tied = defineRules("error", "motion", {
  "screwed-across": ({ name, other }: Facts) =>
    `${name} is screwed into ${other}, and the two move apart as the mould opens. Shorten or remove it.`,
});

type Loose = Facts<"length" | "needed", { diameter: number }>;

const loose = defineRules("error", "screw-engagement", {
  short: ({ name, other, length, needed, diameter }: Loose) =>
    `${name} has steel round only ${mm(length)} of its thread, in ${other}, and M${diameter} needs ${mm(needed)}. Lengthen it, or move it into solid steel.`,
  "no-steel": ({ name, needed, diameter }: Loose) =>
    `${name} has no steel round its thread, and M${diameter} needs ${mm(needed)}. Lengthen it, or move it into solid steel.`,
});

/** mm of a screw's thread that one host surrounds. */
interface Engaged {
  screw: Instance;
  length: number;
}

const WEBS = resultKind<Web[]>();
const GAPS = resultKind<{ web?: Gap }>();
const THREADS = resultKind<{ length: number }>();
const THIN_STEEL = resultKind<Finding[]>();
const SCREWS_HELD = resultKind<Engaged[]>();

/** The steel that pockets leave. Results are kept by the host's finished shape, so cavities share them. */
export const thinSteel: SolidCheck = ({ cache, assembly, steel: { parts: hosts }, formed }, known) => {
  const impression = formed?.inserts.shared?.plastic ?? formed?.product;
  const [limit, byEjector] = [limitOf(assembly, "thin_steel"), limitOf(assembly, "ejector_wall")];
  const findings = hosts
    .filter(({ instance }) => instance.role === "plate" || instance.role === "insert")
    .flatMap((host) =>
      cache.memo(THIN_STEEL, cutsLeftIn(host), [host.hash, limit, byEjector, impression?.hash], () =>
        thinSteelIn(cache, host, impression, limit, byEjector),
      ),
    );
  const faulty = new Set(
    known.flatMap(({ code, parts }) => (["interference", "overhang"].includes(code) ? parts : [])),
  );
  const isTold = ({ parts }: Finding) => parts.length > 1 && parts.slice(0, -1).every((id) => faulty.has(id));
  return worstOfEach(findings.filter((finding) => !isTold(finding)));
};

/** Each must have steel round its thread, and that steel must move with it. */
export const screwsHold: SolidCheck = ({ cache, assembly, steel: { parts: hosts }, plan }, known) => {
  // A part that is left out may be what a screw goes into.
  if (!plan || assembly.faults.size > 0 || hosts.length < assembly.instances.filter(isSteel).length) return [];
  const held = new Map<Instance, { length: number; host: Instance }>();
  for (const host of hosts)
    for (const { screw, length } of cache.memo(SCREWS_HELD, cutsLeftIn(host), [host.hash, host.blank.key], () =>
      engage(cache, host),
    ))
      if (length > (held.get(screw)?.length ?? 0)) held.set(screw, { length, host: host.instance });
  const bodyOf = new Map(plan.motion.bodies.flatMap((body) => body.parts.map((id) => [id, body] as const)));
  const broken = new Set(known.flatMap(({ code, parts }) => (code === "rule" ? parts : [])));
  return worstOfEach(
    hosts.flatMap(({ instance: screw }): Finding[] => {
      const thread = FASTENERS.includes(screw.role) && screw.object.pockets && threadOf(screw.shape.virtual);
      if (!thread || broken.has(screw.object.id)) return [];
      const { length = 0, host } = held.get(screw) ?? {};
      const at = placePoint(screw.frame, boxCentre(formBox(thread.form)));
      if (host && bodyOf.get(host.id) !== bodyOf.get(screw.id))
        return [tied("screwed-across", [screw, host], {}, { at })];
      const usual = limitOf(assembly, "screw_engagement") * thread.diameter;
      // A grub screw is all thread, and can give no more than its length.
      const needed = screw.shape.virtual.length === 1 ? Math.min(usual, boxSize(screw.shape.box)[2]) : usual;
      if (length >= needed - 1e-3) return [];
      const details = { diameter: thread.diameter, at, excess: needed - length };
      return [loose(host ? "short" : "no-steel", host ? [screw, host] : [screw], { length, needed }, details)];
    }),
  );
};

function thinSteelIn(
  cache: ResultCache,
  host: PocketedPart,
  impression: HashedMesh | undefined,
  limit: number,
  byEjector: number,
): Finding[] {
  const { instance, hash, finished } = host;
  const holes = cutsLeftIn(host).filter(isJudged);
  const found = (rule: Parameters<typeof thin>[0], holes: Cut[], { thickness, at }: Gap, least = limit): Finding => {
    const parts = [...holes.flatMap(({ source, feature }) => source?.instance ?? feature ?? []), instance];
    const details = { host: instance.name, holes, at: placePoint(instance.frame, at), excess: least - thickness };
    return thin(rule, parts, { thickness, limit: least }, details);
  };
  const key = `${hash} ${limit} ${holes.map(({ source, frame }) => `${source?.instance.object.id} ${frame.origin}`)}`;
  const webs = cache.get(WEBS, keyOf(key), () => websOf(holes, finished.box, limit, host.mesh));
  return [
    ...webs.map((web) =>
      web.to === "edge"
        ? found("to-outside", [holes[web.hole]], web)
        : found("between-holes", [holes[web.hole], holes[web.to]], web),
    ),
    ...holes.flatMap((hole) => {
      const isEjector = hole.source?.instance.item.trimTo !== undefined;
      if (!impression || !instance.half || (hole.source && !isEjector && isMoulding(hole.source.instance))) return [];
      const [measure, least] = isEjector ? [gapBesideEjector, byEjector] : [gapToImpression, limit];
      // A nozzle's well is meant to end a gate's land short of the impression.
      const isNozzle = hole.source?.instance.role === "hot-nozzle";
      const measured = isNozzle ? { ...hole, forms: hole.forms.filter(({ purpose }) => purpose !== "pocket") } : hole;
      const { web } = cache.get(GAPS, keyOf(impression.hash, hole.forms, hole.frame, finished.box, least), () => ({
        web: measure(measured, finished.box, impression.mesh, least),
      }));
      // The two inserts' boxes overlap where the core stands in the cavity.
      return web && isSteelAt(host.mesh, web.at) ? found("to-impression", [hole], web, least) : [];
    }),
  ];
}

function engage(cache: ResultCache, host: PocketedPart): Engaged[] {
  const holes = cutsLeftIn(host);
  const boxes = holes.map(({ forms, frame }) => placeBox(frame, unionBox(forms.map(formBox))));
  return holes.flatMap((hole) => {
    const { source, frame } = hole;
    const thread = source && FASTENERS.includes(source.instance.role) && threadOf(hole.forms);
    if (!source || !thread) return [];
    // Only the holes that reach a thread can change its steel, so moving an ejector measures next to none again.
    const reach = reachOf(thread, frame);
    const near = holes.flatMap((each, i) => (boxesOverlap(boxes[i], reach) ? [each.forms, each.frame] : []));
    const { length } = cache.get(
      THREADS,
      keyOfLists(host.blank.key, near, [thread.form, source.instance.shape.box, frame]),
      () => ({
        length: engagement(host, hole),
      }),
    );
    return { screw: source.instance, length };
  });
}

const isSteel = ({ item, shape }: Instance): boolean => !item.fills && hasGeometry(shape);

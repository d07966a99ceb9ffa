import { undescribedMetals } from "@toolroom/assembly";
import { type Finding, placePoint, SEVERITIES } from "@toolroom/model";
import { isTolerated, meltWaits, motionFaults } from "@toolroom/moulding";
import { insertsFrame } from "../mould.ts";
import { productFindings } from "../product/describe.ts";
import { closesClear } from "./closing.ts";
import { breaches, type Collision, collisionsIn } from "./interference.ts";
import { landBears } from "./land.ts";
import { picksHold } from "./picks.ts";
import { showFacesClean } from "./show-faces.ts";
import type { Evidence, SolidCheck } from "./solid-check.ts";
import { screwsHold, thinSteel } from "./steel.ts";
import { strokesClear } from "./strokes.ts";

export interface Checked {
  /** Of every step, the gravest first. None is waived yet. */
  findings: Finding[];
  collisions: Collision[];
}

/** In the order of their findings. Each knows those of the steps that made the mould, and the parts that collide. */
const CHECKS: SolidCheck[] = [
  breaches,
  picksHold,
  showFacesClean,
  ({ feed, cooling }) => [...feed.findings, ...cooling.findings],
  ({ assembly, steel }) => undescribedMetals(assembly, steel.instances),
  ({ assembly, product }) => (product ? productFindings(product, assembly.catalog) : []),
  ({ estimates }) => estimates.ofGates,
  ({ assembly, estimates }) => meltWaits(assembly, estimates.calculations),
];

/** Each of these also knows the findings of those above. */
const LATER_CHECKS: SolidCheck[] = [
  ({ plan }) => (plan ? motionFaults(plan) : []),
  strokesClear,
  closesClear,
  screwsHold,
  thinSteel,
  landBears,
  ({ estimates }) => estimates.ofPress,
  ({ assembly, maps: { hot } = {} }) =>
    hot ? [{ ...hot, at: hot.at && placePoint(insertsFrame(assembly), hot.at) }] : [],
];

/** `earlier` are the findings of the steps that made the mould. */
export function check(evidence: Evidence, earlier: Finding[]): Checked {
  const collisions = collisionsIn(evidence);
  const first = [...earlier, ...collisions.map(({ finding }) => finding)];
  const known = [...first, ...CHECKS.flatMap((each) => each(evidence, first))];
  const findings = [
    ...known.filter((finding) => !isTolerated(evidence.assembly, finding)),
    ...LATER_CHECKS.flatMap((each) => each(evidence, known)),
  ];
  return {
    collisions,
    findings: findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity)),
  };
}

import {
  applyWaivers,
  type Build,
  type BuiltSplit,
  ID,
  type Mesh,
  meshHashes,
  objectsOf,
  type ProductMeasurements,
} from "@toolroom/model";
import type { ResultCache } from "@toolroom/model/cache";
import { draftVerdicts } from "@toolroom/moulding";
import type { HashedMesh } from "../cache/cache.ts";
import type { Checked } from "../checks/check.ts";
import { insertsFrame, type Mould } from "../mould.ts";
import type { Split } from "../parting/inserts.ts";
import { describeProduct } from "../product/describe.ts";
import type { Simulation } from "../simulation/simulate.ts";
import { describePart } from "../steel/cut-steel.ts";
import type { PocketedPart } from "../steel/part.ts";
import type { SolidStages } from "../steel/solids.ts";
import { SetupStages } from "./machining/setups.ts";
import { studyKey } from "./study/study-key.ts";

export interface BuildWithMeshes {
  build: Build;
  meshes: Map<string, Mesh>;
}

/** Every mesh that a build names, its colour maps included. */
export function allMeshHashes(build: Build): string[] {
  const onDemand = build.products.flatMap(({ analysis, faces, flow }) =>
    [analysis?.survey ?? [], faces ?? [], flow?.mesh ?? []].flat(),
  );
  return [...meshHashes(build), ...onDemand];
}

const describeSplit = (
  { cavity, core, sideCores, stripped, unstripped, undercuts, lines }: Split,
  named: (mesh: HashedMesh) => string,
): BuiltSplit => ({
  cavity: named(cavity),
  core: named(core),
  actions: sideCores.map((sideCore) => ({
    part: sideCore.part,
    mesh: named(sideCore),
    direction: sideCore.direction,
    travel: sideCore.travel,
    half: sideCore.half,
    ...(sideCore.turn && { turn: sideCore.turn }),
  })),
  undercuts: undercuts.map(named),
  ...(stripped.length > 0 && {
    stripping: {
      pieces: stripped.map(({ strain, force, depth, at, ...mesh }) => ({
        mesh: named(mesh),
        strain,
        force,
        depth,
        at,
      })),
      core: named(unstripped),
    },
  }),
  lines,
});

/** What the steps have made, as plain data that names its meshes, with the set-ups that machine it. */
export function describeBuild(
  cache: ResultCache,
  solids: SolidStages,
  { assembly, product, formed, steel }: Mould,
  { feed, cooling, plan, estimates, maps }: Simulation,
  { findings, collisions }: Checked,
  measure: (() => ProductMeasurements) | undefined,
): BuildWithMeshes {
  const meshes = new Map<string, Mesh>();
  const named = ({ hash, mesh }: HashedMesh) => {
    meshes.set(hash, mesh);
    return hash;
  };
  const [inserts, flow] = [formed?.inserts, feed.flow];
  const setups = new SetupStages(cache).of(steel.parts, {
    assembly,
    product,
    blankOf: (instance) => solids.blankOf(instance, inserts),
    named,
  });
  const built = (part: PocketedPart) => ({ ...describePart(part, inserts), mesh: named(part) });
  const [parts, waivers] = [steel.parts.map(built), objectsOf(assembly.design, "waiver")];
  const { open, waived } = applyWaivers(findings, { parts, waivers });
  const frame = insertsFrame(assembly);
  const frames = inserts?.cores.map((core) => core.frame) ?? [frame];
  const products =
    product && maps && measure
      ? [
          {
            ...describeProduct(product),
            mesh: named(product),
            faces: named(product.pickable),
            frame,
            measurements: measure(),
            split: inserts && describeSplit(inserts.split, named),
            fill: flow && { at: flow.figures.last, length: flow.figures.flowLength },
            flow: flow && { ...flow.figures, mesh: named(flow.map) },
            analysis: {
              ...maps.analysis,
              report: [...maps.analysis.report, ...draftVerdicts(product.overruled.added)],
              survey: named(maps.map),
            },
          },
        ]
      : [];
  const [width, length] = assembly.values(ID.base, "width", "length");
  const build: Build = {
    products,
    impressions: products.flatMap(({ id }) =>
      frames.map((frame, i) => ({ productId: id, frame, gates: feed.gates[i] ?? [] })),
    ),
    base: width && length ? { width, length } : undefined,
    parts,
    channels: steel.channels.map(built),
    circuits: cooling.circuits,
    shot: estimates.shot,
    motion: plan?.motion,
    press: estimates.press,
    calculations: estimates.calculations,
    bom: steel.bom,
    findings: open,
    waived,
    waivers,
    overlaps: collisions.flatMap(({ finding, solid }) => (solid ? { parts: finding.parts, mesh: named(solid) } : [])),
    setups,
  };
  return { build: { ...build, studyKey: studyKey(assembly, build) }, meshes };
}

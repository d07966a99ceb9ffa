import {
  applyWaivers,
  type Build,
  type BuiltProduct,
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
import { describePart, type Steel, splitFor } from "../steel/cut-steel.ts";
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

/** One product's share of a mould, and how that runs. `measure` gives what the assembly has asked about the product. */
type Member = Mould & Simulation & { measure?(): ProductMeasurements };

function productIn(
  { assembly, product, formed, feed: { flow }, maps, measure }: Member,
  named: (mesh: HashedMesh) => string,
): BuiltProduct[] {
  if (!product || !maps || !measure) return [];
  return [
    {
      ...describeProduct(product),
      mesh: named(product),
      faces: named(product.pickable),
      frame: insertsFrame(assembly),
      measurements: measure(),
      split: formed && describeSplit(formed.inserts.split, named),
      fill: flow && { at: flow.figures.last, length: flow.figures.flowLength },
      flow: flow && { ...flow.figures, mesh: named(flow.map) },
      analysis: {
        ...maps.analysis,
        report: [...maps.analysis.report, ...draftVerdicts(product.overruled.added)],
        survey: named(maps.map),
      },
    },
  ];
}

/** What the steps have made, as plain data that names its meshes, with the set-ups that machine it. */
export function describeBuild(
  cache: ResultCache,
  solids: SolidStages,
  members: Member[],
  steel: Steel,
  { findings, collisions }: Checked,
): BuildWithMeshes {
  const [{ plan, estimates }, { whole: assembly }] = [members[0], members[0].assembly];
  const meshes = new Map<string, Mesh>();
  const named = ({ hash, mesh }: HashedMesh) => {
    meshes.set(hash, mesh);
    return hash;
  };
  const splits = members.map(({ assembly, formed }) => ({ assembly, inserts: formed?.inserts }));
  const setups = members.flatMap(({ assembly: own, product, formed }) =>
    new SetupStages(cache).of(
      steel.parts.filter(({ instance }) => (own.ownerOf(instance.id) ?? members[0].assembly.member) === own.member),
      { assembly, product, blankOf: (instance) => solids.blankOf(instance, formed?.inserts), named },
    ),
  );
  const built = (part: PocketedPart) => ({ ...describePart(part, splitFor(splits, part.instance)), mesh: named(part) });
  const [parts, waivers] = [steel.parts.map(built), objectsOf(assembly.design, "waiver")];
  const { open, waived } = applyWaivers(findings, { parts, waivers });
  const products = members.map((member) => productIn(member, named));
  const circuits = members.flatMap(({ cooling }) => cooling.circuits);
  const [width, length] = assembly.values(ID.base, "width", "length");
  const build: Build = {
    products: products.flat(),
    impressions: members.flatMap(({ formed, feed }, member) =>
      products[member].flatMap((product) =>
        (formed?.inserts.cores ?? [product]).map(({ frame }, i) => ({
          productId: product.id,
          frame,
          gates: feed.gates[i] ?? [],
        })),
      ),
    ),
    base: width && length ? { width, length } : undefined,
    parts,
    channels: steel.channels.map(built),
    // One that a person has drilled in a plate is there for every product.
    circuits: [...new Map(circuits.map((circuit) => [JSON.stringify(circuit), circuit])).values()],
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

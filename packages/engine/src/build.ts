import { type Instance, reuseObjects } from "@toolroom/assembly";
import { type Design, productsOf } from "@toolroom/model";
import { stripForceOf } from "@toolroom/moulding";
import { assemble } from "./assembly/assemble.ts";
import { checkFamily } from "./checks/family.ts";
import { steelFor } from "./family.ts";
import type { Mould } from "./mould.ts";
import { type BuildWithMeshes, describeBuild } from "./outputs/describe-build.ts";
import { splitMould } from "./parting/split-mould.ts";
import { type Analysed, analyseProduct } from "./product/analysis.ts";
import type { ProductPlacer } from "./product/placing.ts";
import type { Assets } from "./product/reading.ts";
import type { Progress } from "./progress.ts";
import { simulate } from "./simulation/simulate.ts";
import { cutSteel } from "./steel/cut-steel.ts";
import { SolidStages } from "./steel/solids.ts";

/** Design to build, one way: each step reads those before it, and returns a new value. */
export class Pipeline {
  private readonly solids: SolidStages;
  /** What an edit leaves alone stays the same object as in these, which is how the memos know it. */
  private design?: Design;
  private instances: Instance[] = [];

  constructor(private readonly placer: ProductPlacer) {
    this.solids = new SolidStages(placer.cache);
  }

  async build(given: Design, assets: Assets, progress: Progress): Promise<BuildWithMeshes> {
    const { placer, solids } = this;
    const { cache, catalog } = placer;
    const design = reuseObjects(given, this.design);
    this.design = design;
    cache.startBuild();

    const analysed: Analysed[] = [];
    for (const object of productsOf(design))
      analysed.push(await analyseProduct(placer, object, design, assets, progress));

    progress.workOn();
    const { whole, members: assembled } = assemble(design, catalog, analysed, this.instances);
    this.instances = whole.instances;

    progress.enter("Splitting core and cavity");
    const parted = assembled.map(({ assembly, product, judge, findings }) => {
      progress.workOn(product?.object.id);
      const { inserts, ...split } = splitMould(cache, assembly, product);
      progress.workOn();
      const judged = judge(stripForceOf(inserts?.split.stripped ?? []));
      return { assembly, product, inserts, findings: [...findings, ...judged, ...split.findings] };
    });

    progress.enter("Cutting pockets");
    const steel = cutSteel(solids, whole, parted, progress);
    const members = parted.map(({ assembly, product, inserts }): Mould => {
      const formed = product && inserts && { product, inserts, impression: solids.ofMesh(product) };
      return { assembly, product, formed, steel: steelFor(assembly, steel) };
    });

    progress.enter("Checking");
    const simulations = simulate(cache, members, steel, progress);
    const evidence = members.map((mould, i) => ({
      ...mould,
      ...simulations[i],
      cache,
      checkpoint: progress.checkpoint,
    }));
    const earlier = parted.map(({ findings }) => [...findings, ...steel.findings]);
    const checked = checkFamily(evidence, steel, earlier);

    const measured = evidence.map((each, i) => ({ ...each, measure: assembled[i].measurements }));
    return describeBuild(cache, solids, measured, steel, checked);
  }
}

import { type Instance, reuseObjects } from "@toolroom/assembly";
import type { Design } from "@toolroom/model";
import { stripForceOf } from "@toolroom/moulding";
import { assemble } from "./assembly/assemble.ts";
import { check } from "./checks/check.ts";
import type { Mould } from "./mould.ts";
import { type BuildWithMeshes, describeBuild } from "./outputs/describe-build.ts";
import { splitMould } from "./parting/split-mould.ts";
import { analyseProduct } from "./product/analysis.ts";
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

    const { product, refusal } = await analyseProduct(placer, design, assets, progress);

    progress.workOn();
    const { assembly, measurements, judge, ...assembled } = assemble(
      design,
      catalog,
      { product, refusal },
      this.instances,
    );
    this.instances = assembly.instances;

    progress.enter("Splitting core and cavity");
    progress.workOn(product?.object.id);
    const { inserts, ...split } = splitMould(cache, assembly, product);
    progress.workOn();
    const judged = { findings: judge(stripForceOf(inserts?.split.stripped ?? [])) };

    progress.enter("Cutting pockets");
    const steel = cutSteel(solids, assembly, inserts, progress);
    const formed = product && inserts && { product, inserts, impression: solids.ofMesh(product) };
    const mould: Mould = { assembly, product, formed, steel };

    progress.enter("Checking");
    const simulation = simulate(cache, mould, progress);
    const earlier = [assembled, judged, split, steel].flatMap(({ findings }) => findings);
    const checked = check({ ...mould, ...simulation, cache, checkpoint: progress.checkpoint }, earlier);

    return describeBuild(cache, solids, mould, simulation, checked, measurements);
  }
}

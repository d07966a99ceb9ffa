import type { Exactness } from "@toolroom/brep/pieces";
import { loadKernel } from "@toolroom/geometry";
import { type BuiltPart, localId, PRODUCT_ID } from "@toolroom/model";
import { threadCache } from "@toolroom/model/cache";
import type { Engine } from "../../engine.ts";
import type { Assets } from "../../product/reading.ts";
import { builtRecipes } from "../../steel/recipe.ts";
import type { Drawn } from "../drawings/drawing-set.ts";
import { ExactJob } from "./job.ts";
import { mouldedPiece } from "./moulded.ts";
import { plainPiece } from "./plain.ts";
import { TooLong } from "./threads.ts";
import { tipCuts } from "./tip.ts";

/** A build with true surfaces. Each answer is made when it is first asked for, and then cached. Those asked for at once are made side by side. */
export interface ExactSteel {
  /** In the part's own coordinates. */
  of(part: BuiltPart): Promise<Exactness>;
  /** With its shrinkage, in the inserts' coordinates. */
  product(id?: string): Promise<Exactness>;
  /** A sheet, in the inserts' coordinates. */
  parting(id?: string): Promise<Exactness>;
}

export interface ExactOptions {
  assets: Assets;
  /** The one that made the build, if it is on this thread: it has read and split the product already. */
  engine?: Engine;
  onStage?(name: string): void;
}

const inTime = (work: Promise<Exactness>): Promise<Exactness> =>
  work.catch((error: unknown) => {
    if (error instanceof TooLong) return { faceted: error.message };
    throw error;
  });

/** The build may be a stored one, of any release. Its meshes are the truth, and a solid that differs from one is refused. */
export function exactSteel(
  { assembly, build, meshOf }: Pick<Drawn, "assembly" | "build" | "meshOf">,
  { assets, engine, onStage = () => {} }: ExactOptions,
): ExactSteel {
  const jobs = assembly.members().map((own) => new ExactJob(engine?.cache ?? threadCache, own, build, assets, onStage));
  /** That of the product whose split shapes an object. */
  const jobFor = (id: string) => jobs.find((job) => job.assembly.member === assembly.ownerOf(id)) ?? jobs[0];
  const recipeOf = builtRecipes(assembly, meshOf);
  const grooves = new Set(build.parts.flatMap((part) => part.grooves ?? []));

  async function of(part: BuiltPart): Promise<Exactness> {
    const job = jobFor(part.object);
    if (localId(part.object) === PRODUCT_ID) return job.product();
    await loadKernel();
    const [recipe, mesh] = [recipeOf(part), meshOf(part.mesh)];
    if (!recipe) return { faceted: "it is known only as a mesh" };
    if (!recipe.isMoulded && !grooves.has(part.id)) return plainPiece(job.cache, recipe, mesh);
    const tip = recipe.instance.item.trimTo && tipCuts(recipe.forms, mesh);
    if (tip?.length === 0) return plainPiece(job.cache, recipe, mesh);
    const moulded = await inTime(mouldedPiece(job, recipe.instance, { hash: part.mesh, mesh }));
    // A tip that is one plane needs no exact core.
    return "faceted" in moulded && tip ? plainPiece(job.cache, recipe, mesh, tip) : moulded;
  }

  // Running out of time is not cached, since the machine may only have been busy. It is not tried twice in one job.
  const asked = new Map<string, Promise<Exactness>>();
  const once = (key: string, make: () => Promise<Exactness>) => {
    const answer = asked.get(key) ?? inTime(make());
    asked.set(key, answer);
    return answer;
  };
  return {
    of: (part) => once(`${part.id} ${part.mesh}`, () => of(part)),
    product: (id = PRODUCT_ID) => once(id, () => jobFor(id).product()),
    parting: (id = PRODUCT_ID) => once(`parting ${id}`, () => jobFor(id).parting()),
  };
}

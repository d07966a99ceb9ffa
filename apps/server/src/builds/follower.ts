import { setTimeout as sleep } from "node:timers/promises";
import { type Design, type Role, roleOf } from "@toolroom/model";
import type { ProjectAssets } from "../storage/assets.ts";
import { edgesOf } from "./exact.ts";
import type { Scene } from "./scene.ts";
import type { Workers } from "./workers.ts";

/** What takes long to make exact. */
const MOULDED: Role[] = ["insert", "slide", "lifter"];

/**
 * Makes a project's exact steel once its design has rested and its programs are made, so that an export, a drawing or
 * a measurement finds it ready. It takes one part at a time, and gives way to whatever people ask of the same thread.
 */
export class ExactFollower {
  private controller?: AbortController;

  constructor(
    private readonly workers: Pick<Workers, "models" | "cache" | "idleMs">,
    private readonly project: string,
    private readonly assets: ProjectAssets,
  ) {}

  /** A failure is not told here: whoever asks for the part meets it again. */
  follow(design: Design, scene: Scene): void {
    this.stop();
    this.controller = new AbortController();
    this.run(design, scene, this.controller.signal).catch(() => {});
  }

  /** The part under way is finished, since stopping it would cost the thread all that it has cached. */
  stop(): void {
    this.controller?.abort();
  }

  private async run(design: Design, scene: Scene, signal: AbortSignal): Promise<void> {
    const { workers, project, assets } = this;
    const { build, meshes } = scene;
    const rest = () => sleep(workers.idleMs, undefined, { signal, ref: false });
    await Promise.all([rest(), scene.machined()]);
    for (const part of build.parts.filter((each) => MOULDED.includes(roleOf(each)))) {
      while (workers.models.load > 0) await rest();
      signal.throwIfAborted();
      await edgesOf(workers, { design, build, meshes, part }, { project, assets });
    }
  }
}

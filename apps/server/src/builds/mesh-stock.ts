import type { Mesh } from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { isId } from "../storage/ids.ts";
import type { Archive } from "./archive.ts";

/** For meshes that earlier builds had: a browser may still be fetching them, and an undo needs them again. */
const RETIRED_MESHES = 200;
const RETIRED = resultKind<Mesh>();

/** The meshes of one project's latest build, and of recent ones. */
export class MeshStock {
  /** Asks other servers to `lend` a mesh, and waits a little for that. */
  askOthers?: (hash: string) => Promise<void>;
  private latest: ReadonlyMap<string, Mesh> = new Map();
  /** The cache serves all projects, and is asked only for these. The oldest first. */
  private retired: string[] = [];

  constructor(
    private readonly cache: ResultCache,
    private readonly archive: Archive | undefined,
  ) {}

  all(): Map<string, Mesh> {
    const all = new Map(this.latest);
    for (const hash of this.retired) {
      const mesh = this.cache.find(RETIRED, hash);
      if (mesh) all.set(hash, mesh);
    }
    return all;
  }

  get(hash: string): Mesh | undefined {
    return this.latest.get(hash) ?? (this.retired.includes(hash) ? this.cache.find(RETIRED, hash) : undefined);
  }

  /** Here, in the archive, or on the server that announced it, whose build this one may have skipped. */
  async find(hash: string): Promise<Mesh | undefined> {
    if (!isId(hash)) return undefined;
    const near = this.get(hash) ?? (await this.archive?.mesh(hash));
    if (near || !this.askOthers) return near;
    await this.askOthers(hash);
    return this.get(hash) ?? this.archive?.mesh(hash);
  }

  /** Stores a mesh for another server. Whether it was here. */
  async lend(hash: string): Promise<boolean> {
    const mesh = this.get(hash);
    if (mesh) await this.archive?.keepMesh(hash, mesh);
    return mesh !== undefined;
  }

  show(meshes: ReadonlyMap<string, Mesh>): void {
    for (const [hash, mesh] of this.latest) if (!meshes.has(hash)) this.cache.keep(RETIRED, hash, mesh);
    this.retired = [...this.retired, ...this.latest.keys()].filter((hash) => !meshes.has(hash)).slice(-RETIRED_MESHES);
    this.latest = meshes;
  }
}

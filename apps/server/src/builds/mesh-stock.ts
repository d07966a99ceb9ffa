import type { Mesh } from "@toolroom/model";
import { LRUCache } from "lru-cache";
import { isId } from "../storage/ids.ts";
import type { Archive } from "./archive.ts";

/** For meshes that earlier builds had: a browser may still be fetching them, and an undo needs them again. */
const RETIRED_MESHES = 200;
const RETIRED_BYTES = 64 * 1024 * 1024;

/** The meshes of one project's latest build, and of recent ones. */
export class MeshStock {
  /** Asks other servers to `lend` a mesh, and waits a little for that. */
  askOthers?: (hash: string) => Promise<void>;
  private latest: ReadonlyMap<string, Mesh> = new Map();
  private readonly retired = new LRUCache<string, Mesh>({
    max: RETIRED_MESHES,
    maxSize: RETIRED_BYTES,
    sizeCalculation: ({ positions, indices, values }) =>
      positions.byteLength + indices.byteLength + (values?.byteLength ?? 1),
  });

  constructor(private readonly archive: Archive | undefined) {}

  all(): Map<string, Mesh> {
    return new Map([...this.retired.entries(), ...this.latest]);
  }

  get(hash: string): Mesh | undefined {
    return this.latest.get(hash) ?? this.retired.get(hash);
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
    for (const hash of meshes.keys()) this.retired.delete(hash);
    for (const [hash, mesh] of this.latest) if (!meshes.has(hash)) this.retired.set(hash, mesh);
    this.latest = meshes;
  }
}

import { allMeshHashes } from "@toolroom/engine";
import type { Build, Design, Mesh, MouldStudy, Program } from "@toolroom/model";
import type { Log } from "../log.ts";
import type { BuildStore } from "../storage/build-store.ts";
import { sha256 } from "../storage/ids.ts";
import type { Built } from "./attempt.ts";

type Meshed = { build: Build; meshes: ReadonlyMap<string, Mesh> };

/** A build is stored once it has stood this long, or as its room closes. */
const REST_MS = 5000;

const meshName = (hash: string) => `mesh ${hash}`;

/** One project's stored build, programs and study. It only saves time, so no failure here fails anything else. */
export class Archive {
  private due?: { design: Design; scene: Meshed };
  private timer?: NodeJS.Timeout;
  private writing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: BuildStore,
    private readonly release: string,
    private readonly log: Log,
  ) {}

  /** What this release has made of exactly this design. */
  recall(design: Design): Promise<Built | undefined> {
    return this.quietly(async () => {
      const build = await this.store.get<Build>(this.buildName(design));
      if (!build) return undefined;
      const hashes = allMeshHashes(build);
      const found = await this.store.getMany<Mesh>(hashes.map(meshName));
      const meshes = new Map<string, Mesh>();
      for (const hash of hashes) {
        const mesh = found.get(meshName(hash));
        if (!mesh) return undefined;
        meshes.set(hash, mesh);
      }
      return { build, meshes, isWhole: true };
    });
  }

  keep(design: Design, scene: Meshed): void {
    this.due = { design, scene };
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), REST_MS);
  }

  /** Resolves once all that it has been given is stored. */
  async flush(): Promise<void> {
    const { due } = this;
    this.due = undefined;
    clearTimeout(this.timer);
    await this.write(async () => due && this.save(due.design, due.scene));
  }

  mesh(hash: string): Promise<Mesh | undefined> {
    return this.quietly(() => this.store.get<Mesh>(meshName(hash)));
  }

  keepMesh(hash: string, mesh: Mesh): Promise<unknown> {
    return this.quietly(() => this.store.put(meshName(hash), mesh));
  }

  program(key: string): Promise<Program | undefined> {
    return this.quietly(() => this.store.get<Program>(this.programName(key)));
  }

  keepProgram(key: string, program: Program): void {
    void this.write(() => this.store.put(this.programName(key), program));
  }

  study(key: string): Promise<MouldStudy | undefined> {
    return this.quietly(() => this.store.get<MouldStudy>(this.studyName(key)));
  }

  keepStudy(key: string, study: MouldStudy): Promise<unknown> {
    return this.quietly(() => this.store.put(this.studyName(key), study));
  }

  private async save(design: Design, { build, meshes }: Meshed): Promise<void> {
    const values = new Map<string, unknown>([...meshes].map(([hash, mesh]) => [meshName(hash), mesh]));
    values.set(this.buildName(design), build);
    for (const name of await this.store.lacking([...values.keys()])) await this.store.put(name, values.get(name));
    const programs = build.setups.map(({ key }) => this.programName(key));
    await this.store.keepOnly([...values.keys(), ...programs, this.studyName(build.studyKey)]);
  }

  private buildName(design: Design): string {
    return `build ${this.release} ${sha256(JSON.stringify(design))}`;
  }

  private programName(key: string): string {
    return `program ${this.release} ${key}`;
  }

  private studyName(key = ""): string {
    return `study ${this.release} ${key}`;
  }

  private write(work: () => Promise<void>): Promise<unknown> {
    this.writing = this.writing.then(() => this.quietly(work));
    return this.writing;
  }

  private quietly<T>(work: () => Promise<T>): Promise<T | undefined> {
    return work().catch((error) => {
      this.log.warn({ error }, "Stored builds could not be reached");
      return undefined;
    });
  }
}

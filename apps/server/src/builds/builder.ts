import { EventEmitter } from "node:events";
import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { allMeshHashes } from "@toolroom/engine";
import {
  type Build,
  type BuildStatus,
  type Design,
  InputError,
  type Mesh,
  measurementsOf,
  meshIn,
  type ProductMeasurements,
} from "@toolroom/model";
import { STOPPING, Unavailable } from "../errors.ts";
import type { Log } from "../log.ts";
import { metrics } from "../metrics.ts";
import type { ProjectAssets } from "../storage/assets.ts";
import type { Archive } from "./archive.ts";
import { attemptBuild } from "./attempt.ts";
import { Machining, MachiningQueue, type Machinist } from "./machining.ts";
import { MeshStock } from "./mesh-stock.ts";
import { ownDesign } from "./own-design.ts";
import { packDesign } from "./packed-design.ts";
import type { RoomStudy } from "./room-study.ts";
import { Scene } from "./scene.ts";
import type { SolidsThread } from "./solids-pool.ts";

/** After this many in a row a build runs to its end, or continuous editing would never show a result. */
const MAX_SUPERSEDED = 2;
/** A stage is announced only once it has lasted this long, so that a quick rebuild costs each socket two messages. */
const STAGE_MS = 150;
/** Filling the cache keeps a core busy for seconds, so it waits until a newcomer has been sent the stored build. */
const WARM_MS = 2500;
const RECENT_KEYS = 16;

interface BuilderOptions {
  readDesign(): Design;
  assets: ProjectAssets;
  solids: SolidsThread;
  machinist: Machinist;
  archive?: Archive;
  /** Makes the exact steel of a build that is left to rest. */
  exact?: { follow(design: Design, scene: Scene): void; stop(): void };
  study?: RoomStudy;
  log: Log;
}

interface Waiter {
  revision: number;
  resolve(scene: Scene): void;
  reject(error: Unavailable): void;
}

/** Keeps one project's build up with its design. */
export class Builder extends EventEmitter<{ status: [BuildStatus] }> {
  /** Counts changes of the design. */
  private revision = 1;
  /** The revision whose build last finished or failed. */
  private settled = 0;
  private phase: "asleep" | "idle" | "building" | "closed" = "asleep";
  private stage?: string;
  private failure?: string;
  private scene?: Scene;
  /** The running build's flag, if it may be superseded. */
  private supersede?: Int32Array;
  private waiters: Waiter[] = [];
  private stageTimer?: NodeJS.Timeout;
  private warmTimer?: NodeJS.Timeout;
  private recentKeys: string[] = [];
  /** The design of a build that was read from the archive, and that the worker's cache has therefore not seen. */
  private unwarmed?: Design;
  private editors = 0;
  private shownAt = -Infinity;

  /** The least time from one finished build to the start of the next. */
  restMs = 0;
  readonly meshes: MeshStock;
  readonly programs: MachiningQueue;
  readonly study?: RoomStudy;

  constructor(private readonly options: BuilderOptions) {
    super();
    this.meshes = new MeshStock(options.machinist.cache, options.archive);
    this.programs = new MachiningQueue(options.machinist, () => this.announce());
    this.study = options.study?.on("change", () => this.announce());
  }

  get status(): BuildStatus {
    const result = { build: this.scene?.key, programs: this.scene?.programStatuses ?? [], study: this.study?.status };
    if (this.settled < this.revision) return { state: "building", message: this.stage, ...result };
    return this.failure ? { state: "failed", message: this.failure, ...result } : { state: "ready", ...result };
  }

  /** What the last finished build found out about the product. */
  get measurements(): ProductMeasurements | undefined {
    return measurementsOf(this.scene?.build);
  }

  /** Nothing is built before someone wants it. From then on every change is. */
  start(): void {
    if (this.phase === "asleep") void this.catchUp();
  }

  /** Someone is there who may edit. Returns the way to say that they have left. */
  attend(): () => void {
    const release = this.options.solids.reserve();
    this.editors++;
    this.warmSoon();
    return () => {
      this.editors--;
      release();
    };
  }

  /** The design or its assets have changed. */
  invalidate(): void {
    this.revision++;
    this.options.exact?.stop();
    this.study?.pause();
    if (this.supersede) Atomics.store(this.supersede, 0, 1);
    if (this.phase === "idle") void this.catchUp();
  }

  /** The build of the design as it is now, or of a later one. A failed build is tried again. */
  async current(): Promise<Scene> {
    if (this.phase === "closed") throw new Unavailable(STOPPING);
    if (this.phase === "idle" && this.scene && !this.failure) return this.scene;
    if (this.phase === "idle") this.invalidate();
    this.start();
    return new Promise((resolve, reject) => this.waiters.push({ revision: this.revision, resolve, reject }));
  }

  /** As `current`, once each of its programs is ready or has failed. */
  async machined(): Promise<Scene> {
    for (;;) {
      const scene = await this.current();
      this.programs.hurry();
      if (await scene.machined()) return scene;
    }
  }

  /** The last finished build, or else the first to come. */
  async latest(): Promise<Scene> {
    return this.scene ?? this.current();
  }

  /** As `latest`, but not older than the build with that key, which another server may have been first to finish. */
  async announced(key: string | undefined): Promise<Scene> {
    const scene = await this.latest();
    return !key || this.recentKeys.includes(key) ? scene : this.current().catch(() => scene);
  }

  /** Resolves once the last build is stored. */
  async close(): Promise<void> {
    clearTimeout(this.stageTimer);
    clearTimeout(this.warmTimer);
    this.phase = "closed";
    this.invalidate();
    this.programs.follow([]);
    this.study?.follow(undefined);
    for (const { reject } of this.waiters.splice(0)) reject(new Unavailable(STOPPING));
    await this.options.archive?.flush();
  }

  private get isClosed(): boolean {
    return this.phase === "closed";
  }

  private async catchUp(): Promise<void> {
    this.phase = "building";
    this.announce();
    let superseded = 0;
    while (this.settled < this.revision) {
      // Edits that came together share a build, and reach the peers before the design is read.
      const rest = this.shownAt + this.restMs - performance.now();
      await (rest > 0 ? sleep(rest) : setImmediate());
      if (this.isClosed) return;
      const { revision } = this;
      const outcome = await this.attempt(superseded < MAX_SUPERSEDED).catch((error) => this.explain(error));
      if (this.isClosed) return;
      superseded = outcome ? 0 : superseded + 1;
      if (outcome) this.settle(revision, outcome);
    }
    this.phase = "idle";
    this.warmSoon();
  }

  private warmSoon(): void {
    clearTimeout(this.warmTimer);
    if (this.unwarmed) this.warmTimer = setTimeout(() => this.warm(), WARM_MS);
  }

  /** Runs a stored build again, unseen, so that the first edit finds the cache full. An edit supersedes that too. */
  private warm(): void {
    const { solids, assets } = this.options;
    if (!this.unwarmed || this.editors === 0 || this.phase !== "idle") return;
    this.supersede = new Int32Array(new SharedArrayBuffer(4));
    const input = {
      design: packDesign(this.unwarmed),
      known: [...this.meshes.all().keys()],
      superseded: this.supersede,
    };
    this.unwarmed = undefined;
    solids.run("build", input, { assets: assets.read }).catch(() => {});
  }

  /** Gives nothing when superseded. */
  private async attempt(maySupersede: boolean): Promise<Scene | undefined> {
    const { readDesign, assets, solids, archive, exact } = this.options;
    const superseded = new Int32Array(new SharedArrayBuffer(4));
    this.supersede = maySupersede ? superseded : undefined;
    const { design } = await ownDesign(readDesign(), assets);
    const stored = this.scene ? undefined : await archive?.recall(design);
    this.unwarmed = stored && design;
    const known = this.meshes.all();
    const context = { assets: assets.read, onStage: (name: string) => this.enter(name) };
    const result = stored ?? (await attemptBuild(solids, { design, known: [...known.keys()], superseded }, context));
    if (!result || this.isClosed) return undefined;
    const scene = this.compose(design, result.build, new Map([...known, ...result.meshes]));
    if (!stored && result.isWhole) archive?.keep(design, scene);
    // A project that is only opened costs nothing more.
    if (!stored) exact?.follow(design, scene);
    metrics.builds.inc({ source: stored ? "stored" : "computed" });
    return scene;
  }

  private enter(stage: string): void {
    clearTimeout(this.stageTimer);
    if (this.isClosed) return;
    this.stageTimer = setTimeout(() => {
      this.stage = stage;
      this.announce();
    }, STAGE_MS);
  }

  private compose(design: Design, build: Build, available: Map<string, Mesh>): Scene {
    const meshes = new Map(allMeshHashes(build).map((hash) => [hash, meshIn(available, hash)]));
    const { machinist, archive } = this.options;
    const machinings = new Map<string, Machining>();
    for (const setup of build.setups) {
      const earlier = this.scene?.machinings.get(setup.key);
      const [mesh, milled] = [meshIn(meshes, setup.mesh), meshes.get(setup.milled ?? "")];
      machinings.set(setup.key, earlier ?? new Machining(setup, { mesh, milled }, machinist, archive));
    }
    return new Scene(build, meshes, machinings, design);
  }

  private explain(error: unknown): Unavailable {
    if (error instanceof Unavailable || error instanceof InputError) return new Unavailable(error.message);
    this.options.log.error({ error }, "A build failed");
    return new Unavailable("The server could not build this design. Its log has the cause.");
  }

  private settle(revision: number, outcome: Scene | Unavailable): void {
    this.settled = revision;
    clearTimeout(this.stageTimer);
    this.stage = undefined;
    this.failure = outcome instanceof Scene ? undefined : outcome.message;
    if (outcome instanceof Scene) this.show(outcome);
    const due = this.waiters.filter((waiter) => waiter.revision <= revision);
    this.waiters = this.waiters.filter((waiter) => waiter.revision > revision);
    for (const { resolve, reject } of due) {
      if (outcome instanceof Scene) resolve(outcome);
      else reject(outcome);
    }
    this.announce();
  }

  private show(scene: Scene): void {
    this.meshes.show(scene.meshes);
    this.recentKeys = [scene.key, ...this.recentKeys].slice(0, RECENT_KEYS);
    this.programs.follow([...scene.machinings.values()]);
    this.scene = scene;
    const { design, build, meshes } = scene;
    this.study?.follow({ design, build, meshes }, this.settled === this.revision);
    this.shownAt = performance.now();
  }

  private announce(): void {
    this.emit("status", this.status);
  }
}

import type { MachinedSetup, Numbering } from "@toolroom/cam";
import { buildFolder, machinedSetups } from "@toolroom/engine";
import { type Build, type Design, type Mesh, meshIn, noProgram, type ProgramStatus } from "@toolroom/model";
import { SharedJson } from "../http/shared-json.ts";
import { sha256 } from "../storage/ids.ts";
import { flattened } from "./flat-build.ts";
import type { Machining } from "./machining.ts";

/** A finished build, with its meshes and the programs that follow it. */
export class Scene {
  /** From the content, so an edit that changes nothing in the build keeps the key, and so does a restart. */
  readonly key: string;
  /** `{ key, build }`. Everyone in the room asks for it at once. */
  readonly json: SharedJson;
  private flat?: SharedJson;

  constructor(
    readonly build: Build,
    readonly meshes: ReadonlyMap<string, Mesh>,
    /** By set-up key. */
    readonly machinings: ReadonlyMap<string, Machining>,
    /** What it is the build of. */
    readonly design: Design,
  ) {
    const text = JSON.stringify(build);
    this.key = sha256(text).slice(0, 32);
    this.json = new SharedJson(`{"key":"${this.key}","build":${text}}`);
  }

  get flatJson(): SharedJson {
    this.flat ??= new SharedJson(JSON.stringify({ key: this.key, build: flattened(this.build) }));
    return this.flat;
  }

  get programStatuses(): ProgramStatus[] {
    return [...this.machinings.values()].map(({ status }) => status);
  }

  /** Waits for the programs. False if a newer build made one of them obsolete first. */
  async machined(): Promise<boolean> {
    const machinings = [...this.machinings.values()];
    await Promise.all(machinings.map(({ ended }) => ended));
    return machinings.every(({ hasResult }) => hasResult);
  }

  /** The report and its files, with the programs that are ready, and a finding for each that failed. */
  async folder(numberingFor: (machined: MachinedSetup[]) => Promise<Numbering>) {
    const machinings = [...this.machinings.values()];
    const programs = machinings.flatMap(({ program }) => program ?? []);
    const failures = machinings.flatMap(({ setup, failure }) =>
      failure === undefined ? [] : noProgram(setup.part, `${setup.name} has no program. ${failure}`),
    );
    const build = { ...this.build, findings: [...this.build.findings, ...failures] };
    const numbering = await numberingFor(machinedSetups(build, programs));
    return buildFolder(build, (hash) => meshIn(this.meshes, hash), programs, "linuxcnc", numbering);
  }
}

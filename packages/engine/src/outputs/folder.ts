import type { MachinedSetup, Numbering } from "@toolroom/cam";
import { fileSlug, writeStl } from "@toolroom/formats";
import { placeMesh } from "@toolroom/geometry";
import {
  type Build,
  type BuiltProduct,
  type Frame,
  localId,
  type Mesh,
  memberLetter,
  memberOf,
  type PostName,
  type Program,
  placeDirection,
  placePoint,
  programFindings,
} from "@toolroom/model";
import { checksReport } from "../checks/waivers.ts";
import { productReport } from "../product/describe.ts";
import { bomFiles } from "./bom-files.ts";
import { type AddFile, type NcFiles, programFiles } from "./machining/files.ts";

export interface BuildFolder {
  report: object;
  /** By relative path: every file that the report names, and `bom.csv`. Each is made when it is asked for. */
  files: Map<string, () => Uint8Array | string>;
}

export const fileAdder =
  (files: BuildFolder["files"]): AddFile =>
  (stem, extension, content) => {
    let path = `${stem}.${extension}`;
    for (let n = 2; files.has(path); n++) path = `${stem}-${n}.${extension}`;
    files.set(path, content);
    return path;
  };

/** Each set-up that has a program among these, in the build's order. */
export const machinedSetups = ({ setups }: Pick<Build, "setups">, programs: Program[]): MachinedSetup[] =>
  setups.flatMap((setup) => programs.filter(({ key }) => key === setup.key).map((program) => ({ setup, program })));

/** A product's split, with a file for each piece. Those of a family's further products begin with their letter. */
function splitReport(
  { id, mesh, frame, split }: BuiltProduct,
  write: (stem: string, hash: string, frame: Frame) => string,
) {
  if (!split) return {};
  const prefix = memberOf(id) && `${memberLetter(memberOf(id)).toLowerCase()}-`;
  const stl = (stem: string, hash: string) => write(`split/${prefix}${stem}`, hash, frame);
  return {
    split: {
      product: stl("product", mesh),
      cavity: stl("cavity", split.cavity),
      core: stl("core", split.stripping?.core ?? split.core),
      actions: split.actions.map(({ part, mesh, direction, travel, half, turn }) => ({
        part,
        file: stl(fileSlug(localId(part)), mesh),
        direction: placeDirection(frame, direction),
        travel,
        half: half === "cavity" ? "fixed" : "moving",
        ...(turn && { turn: { ...turn, centre: placePoint(frame, turn.centre) } }),
      })),
      stripped: (split.stripping?.pieces ?? []).map(({ mesh, strain }, i) => ({
        file: stl(`stripped-${i + 1}`, mesh),
        strain,
      })),
      undercuts: split.undercuts.map((hash, i) => stl(`undercut-${i + 1}`, hash)),
    },
  };
}

/** The middle of a range such as "48 to 52 HRC". */
function rockwellOf(hardness = ""): number | undefined {
  const [, least, most = least] = /([\d.]+)(?: to ([\d.]+))? HRC/.exec(hardness) ?? [];
  return least ? (Number(least) + Number(most)) / 2 : undefined;
}

/** A build as the files that outside programs read. `numbering` has the numbers that the project has given out. */
export function buildFolder(
  build: Build,
  meshOf: (hash: string) => Mesh,
  programs: Program[],
  post?: PostName,
  numbering?: Numbering,
): BuildFolder & { nc: NcFiles } {
  const files: BuildFolder["files"] = new Map(bomFiles(build));
  const file = fileAdder(files);
  const stl = (stem: string, hash: string, frame: Frame) =>
    file(stem, "stl", () => writeStl(placeMesh(meshOf(hash), frame)));
  const [product, ...others] = build.products;
  const reported = (each: BuiltProduct) => ({ ...productReport(each), ...splitReport(each, stl) });

  const machined = machinedSetups(build, programs).map(({ setup, program }) => {
    const finished = build.parts.find(({ id }) => id === setup.part)?.mesh ?? setup.mesh;
    return { setup, program, target: () => placeMesh(meshOf(finished), setup.toProgram) };
  });
  const nc = programFiles(file, build, machined, post, numbering);
  const lines = new Map(build.bom.flatMap((line) => line.parts.map((id) => [id, line])));
  const report = {
    ...(product && reported(product)),
    ...(others.length > 0 && { others: others.map(reported) }),
    base: build.base,
    parts: build.parts.map(({ id, name, category, mesh, frame }) => ({
      id,
      name,
      category,
      material: lines.get(id)?.material,
      hardness: rockwellOf(lines.get(id)?.hardness),
      file: stl(`parts/${fileSlug(name)}`, mesh, frame),
    })),
    cooling: build.circuits,
    calculations: build.calculations,
    motion: build.motion,
    press: build.press,
    ...checksReport(
      build,
      machined.flatMap(({ program }) => programFindings(program)),
    ),
    programs: nc.programs.filter(({ role }) => role !== "wire"),
    wire: nc.programs.filter(({ role }) => role === "wire"),
    withheld: nc.withheld,
    drawings: [],
  };
  return { report, files, nc };
}

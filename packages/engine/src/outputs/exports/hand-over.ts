import { createHash } from "node:crypto";
import type { Numbering } from "@toolroom/cam";
import { fileSlug, writeCsv, writeStl } from "@toolroom/formats";
import { placeMesh } from "@toolroom/geometry";
import { type Build, type PostName, programFindings, unprogrammed, type Version, whyIncomplete } from "@toolroom/model";
import { strToU8, zipSync } from "fflate";
import { checksReport } from "../../checks/waivers.ts";
import type { DrawingFiles } from "../drawings/files.ts";
import { drawingFiles } from "../drawings/on-demand.ts";
import { stampOf } from "../drawings/stamp.ts";
import type { ExactOptions } from "../exact/index.ts";
import { buildFolder } from "../folder.ts";
import { coverNote } from "./cover-note.ts";
import { modelFiles } from "./model-folder.ts";
import type { BuiltMould } from "./models.ts";
import type { Machined } from "./programs.ts";
import { withEdges } from "./true-edges.ts";

export interface HandOver extends Omit<ExactOptions, "engine"> {
  /** As the version stored it. */
  mould: BuiltMould;
  /** With the hash of those solids, which an approval must name. */
  version: Version & { solids?: string };
  machined: Machined;
  post: PostName;
  /** The numbers that the project has given its tools and programs. */
  numbering?: Numbering;
  /** A PDF for each of the version's decisions, in their order. */
  records: Uint8Array[];
}

const sha256 = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");
const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

function checksCsv({ parts, channels }: Build, { checks, waived }: ReturnType<typeof checksReport>): string {
  const names = new Map<string, string>([...parts, ...channels].map(({ id, name }) => [id, name]));
  return writeCsv([
    ["Severity", "Check", "Finding", "Parts", "Waived by", "Reason"],
    ...[...checks.map((finding) => ({ ...finding, waiver: undefined })), ...waived].map((each) => [
      each.severity,
      each.code,
      each.message,
      each.parts.map((id) => names.get(id) ?? id).join(", "),
      each.waiver?.by ?? "",
      each.waiver?.reason ?? "",
    ]),
  ]);
}

/** Everything that a toolroom needs of one version, as a zip of one folder. `notes` say what it lacks. */
export async function handOver({ mould, version, machined, post, numbering, records, assets, onStage }: HandOver) {
  const { setups, programs } = machined;
  const project = mould.assembly.design.name;
  const findings = [...mould.build.findings, ...machined.findings];
  const about = `${project}, version ${version.name}, SHA-256 ${version.hash}`;
  const incomplete = whyIncomplete({ findings });
  const modelled = await modelFiles(mould, incomplete ? [] : ["step", "3mf", "glb"], { about, assets, onStage });
  const { models } = modelled;
  // A version does not keep the split before its pockets.
  const products = mould.build.products.map((product) => ({ ...product, split: undefined }));
  const build: Build = { ...mould.build, products, setups, findings: [...findings, ...modelled.findings] };
  const folder = buildFolder(build, mould.meshOf, programs, post, numbering);
  const stamp = stampOf(project, [version], version.solids);
  const { approval } = stamp;
  const { drawings, sheets, ...drawn }: DrawingFiles = incomplete
    ? { files: new Map(), drawings: [], sheets: [], problems: [] }
    : await drawingFiles(await withEdges(mould, { assets, onStage }), stamp, onStage);

  const checked = checksReport(build, programs.flatMap(programFindings));
  const lacking = [
    ...(incomplete ? [`There are no models and no programs. ${incomplete}`, "Nor are there any drawings."] : []),
    ...machined.findings.map(({ message }) => message),
    ...(incomplete ? [] : folder.nc.withheld.map(({ name, reason }) => `${name} has no program. ${reason}`)),
    ...drawn.problems,
  ];
  const { files } = folder;
  for (const [path, content] of modelled.files) files.set(path, content);
  for (const [path, content] of drawn.files) files.set(path, () => content);
  for (const product of build.products)
    files.set(`models/${fileSlug(product.id)}-with-shrinkage.stl`, () =>
      writeStl(placeMesh(mould.meshOf(product.mesh), product.frame)),
    );
  for (const [i, { decision }] of version.decisions.entries())
    files.set(`approval/${i + 1}-${decision === "approve" ? "approved" : "changes-requested"}.pdf`, () => records[i]);
  files.set("checks.csv", () => checksCsv(build, checked));
  files.set("report.json", () => json({ ...folder.report, models, drawings, sheets }));
  files.set("README.txt", () =>
    coverNote({
      project,
      version,
      approval,
      post,
      checks: checked.checks,
      lacking,
      unplanned: unprogrammed(build),
    }),
  );

  onStage?.("Packing");
  const contents = new Map<string, Uint8Array>();
  const put = (path: string, content: Uint8Array | string) =>
    contents.set(path, typeof content === "string" ? strToU8(content) : content);
  for (const path of [...files.keys()].sort()) put(path, files.get(path)?.() ?? "");
  const listed = () => [...contents].map(([path, bytes]) => ({ path, bytes: bytes.length, sha256: sha256(bytes) }));
  put(
    "manifest.json",
    json({ format: 1, project, version, approved: approval.startsWith("Approved"), post, files: listed() }),
  );
  put(
    "SHA256SUMS",
    listed().reduce((text, file) => `${text}${file.sha256}  ${file.path}\n`, ""),
  );

  const stem = `${fileSlug(project)}-${fileSlug(version.name)}`;
  const entries = Object.fromEntries([...contents].map(([path, bytes]) => [`${stem}/${path}`, bytes]));
  return {
    stem,
    bytes: zipSync(entries, { mtime: version.at }),
    notes: [...lacking, ...modelled.findings.map(({ message }) => message)],
  };
}

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { BuildFolder } from "@toolroom/engine";
import { MAX_FILE_BYTES } from "@toolroom/formats";
import { InputError, messageOf, type ProductFile } from "@toolroom/model";

const CAUSES = new Map([
  ["ENOENT", "there is no such file"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
  ["EEXIST", "a file is in the way"],
  ["ENOTDIR", "a file is in the way"],
  ["ENOSPC", "the disk is full"],
]);

function onDisk<T>(doing: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const code = error instanceof Error && "code" in error ? error.code : undefined;
    if (typeof code !== "string") throw error;
    throw new InputError(`Cannot ${doing}: ${CAUSES.get(code) ?? messageOf(error)}.`);
  }
}

export type ReadingOptions = Pick<ProductFile, "unit" | "tolerance">;

export const readProductFile = (path: string, { unit, tolerance }: ReadingOptions): ProductFile =>
  onDisk(`read ${path}`, () => {
    const megabytes = (bytes: number) => Math.ceil(bytes / 2 ** 20);
    const { size } = statSync(path);
    if (size > MAX_FILE_BYTES)
      throw new InputError(`${path} is ${megabytes(size)} MB, and the limit is ${megabytes(MAX_FILE_BYTES)} MB.`);
    return { bytes: readFileSync(path), fileName: basename(path), unit, tolerance };
  });

export const writeOneFile = (path: string, bytes: Uint8Array): void =>
  onDisk(`write ${path}`, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes);
  });

/** The files that an earlier report in this folder names. */
function earlierFiles(folder: string): string[] {
  try {
    return (
      readFileSync(join(folder, "report.json"), "utf8").match(
        /(?<=")(parts|split|nc|drawings|simulation|reports|models(\/\w+)?)\/[^"/\\]+\.(stl|nc|h|txt|pdf|dxf|svg|step|3mf|glb|vtu)(?=")/g,
      ) ?? []
    );
  } catch {
    return [];
  }
}

/** The order lists, one for each supplier, which the report does not name. */
function earlierOrders(folder: string): string[] {
  if (!existsSync(join(folder, "report.json")) || !existsSync(join(folder, "bom"))) return [];
  return readdirSync(join(folder, "bom")).flatMap((name) => (/\.(csv|xlsx)$/.test(name) ? `bom/${name}` : []));
}

/** An earlier build's files go, so that nobody cuts a stale program; the report comes last, so that it names only whole files. */
export const writeFolder = (folder: string, { report, files }: BuildFolder): void =>
  onDisk(`write to ${folder}`, () => {
    mkdirSync(folder, { recursive: true });
    for (const path of [...earlierFiles(folder), ...earlierOrders(folder), "report.json"])
      rmSync(join(folder, path), { force: true });
    for (const [path, content] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content());
    }
    writeFileSync(join(folder, "report.json"), `${JSON.stringify(report, null, 2)}\n`);
  });

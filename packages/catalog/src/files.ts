import { readdirSync, readFileSync } from "node:fs";
import { InputError, messageOf } from "@toolroom/model";

/** A data file, decoded. `name` is how messages refer to it. */
export interface TextFile {
  name: string;
  text: string;
}

export const mistake = ({ name }: Pick<TextFile, "name">, line: number, cause: string): InputError =>
  new InputError(`${name}, line ${line}: ${cause.replace(/([^.?])$/, "$1.")}`);

/** UTF-8 or UTF-16, with or without a byte-order mark; failing those, the code page in which Western spreadsheets save. */
export function decode(name: string, bytes: Uint8Array): TextFile {
  const [first, second] = bytes;
  const wide =
    (first === 0xff && second === 0xfe) || (first && second === 0)
      ? "utf-16le"
      : (first === 0xfe && second === 0xff) || (first === 0 && second)
        ? "utf-16be"
        : undefined;
  const read = () => {
    try {
      return new TextDecoder(wide ?? "utf-8", { fatal: !wide }).decode(bytes);
    } catch {
      // A table's meaning is all in ASCII, so any code page will do for it. A name in the wrong one would be garbled.
      if (/\.json$/i.test(name)) throw new InputError(`${name} is not UTF-8. Save it as that.`);
      return new TextDecoder("windows-1252").decode(bytes);
    }
  };
  return { name, text: read().replace(/\r\n?/g, "\n") };
}

export function readTextFile(path: string): TextFile {
  try {
    return decode(path, readFileSync(path));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${path} cannot be read: ${messageOf(error)}`);
  }
}

export const foldersIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort();

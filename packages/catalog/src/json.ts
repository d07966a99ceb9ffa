import { findNodeAtLocation, getNodeValue, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import type { z } from "zod";
import { mistake, type TextFile } from "./files.ts";

export type Path = (string | number)[];

/** People write these by hand, so comments and trailing commas are let through. */
const treeOf = (text: string, errors?: ParseError[]) => parseTree(text, errors, { allowTrailingComma: true });

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split("\n").length;

/** The line of a value, or of the nearest thing around it that the file has. */
export function lineOf({ text }: TextFile, path: Path): number {
  const tree = treeOf(text);
  const nodes = path.map((_, i) => tree && findNodeAtLocation(tree, path.slice(0, i + 1)));
  return lineAt(text, nodes.findLast(Boolean)?.offset ?? 0);
}

export function parseJson<T>(file: TextFile, schema: z.ZodType<T>): T {
  const errors: ParseError[] = [];
  const tree = treeOf(file.text, errors);
  const [error] = errors;
  if (error || !tree) {
    const cause = error ? printParseErrorCode(error.error).replace(/\B([A-Z])/g, " $1") : "Value expected";
    throw mistake(file, lineAt(file.text, error?.offset ?? 0), `this is not JSON (${cause.toLowerCase()})`);
  }
  const result = schema.safeParse(getNodeValue(tree));
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const path = [...issue.path, ...(issue.code === "unrecognized_keys" ? issue.keys.slice(0, 1) : [])].filter(
    (step) => typeof step !== "symbol",
  );
  const cause =
    issue.code === "unrecognized_keys"
      ? "is not a field here"
      : issue.message.endsWith("received undefined")
        ? "is missing"
        : `is wrong: ${issue.message}`;
  throw mistake(file, lineOf(file, path), `${path.join(".") || "the file"} ${cause}`);
}

import type { CadFile } from "@toolroom/brep";
import type { Contents, ReadSettings } from "./reader.ts";

/** What the kernel reads, as any reader gives it. */
export async function cadContents(
  unit: string,
  { tolerance, onStage }: ReadSettings,
  read: () => Promise<CadFile>,
): Promise<Contents> {
  onStage(`Meshing its faces to ${tolerance} mm`);
  const { parts, patches } = await read();
  const surfaces = parts.map(({ unmeshed: [failed], ...part }) => ({
    ...part,
    fault: failed === undefined ? undefined : `face ${failed + 1} of ${part.name || "its solid"} could not be meshed.`,
  }));
  return { unit, scale: 1, surfaces, exact: true, patches };
}

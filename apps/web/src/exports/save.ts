import { saveBlob } from "../api/http.ts";
import { type Asking, fetchFile } from "../api/progress.ts";

/** Gives the server's notes on the file. */
export async function saveExport(...asking: Asking): Promise<{ file: string; notes: string[] }> {
  const { blob, file, notes } = await fetchFile(...asking);
  saveBlob(blob, file);
  return { file, notes };
}

import type { ExportNews } from "@toolroom/model";
import { saveBlob } from "../api/http.ts";
import type { ProjectApi } from "../api/projects.ts";

const NEWLINE = 10;
const CUT_OFF = "The connection was lost before the file was whole. Try again.";

type Asking = [
  api: ProjectApi,
  path: string,
  query: Record<string, string>,
  watch: { signal?: AbortSignal; onStage(stage: string): void },
];

/** Asks for a file that takes long to make, with its progress. */
async function fetchFile(...[api, path, query, { signal, onStage }]: Asking) {
  const response = await api.open(`${path}?${new URLSearchParams({ ...query, progress: "1" })}`, signal);
  const reader = response.body?.getReader();
  async function more(): Promise<Uint8Array<ArrayBuffer>> {
    const read = await reader?.read().catch(() => undefined);
    if (!read?.value) throw new Error(CUT_OFF);
    return read.value;
  }

  let unread = new Uint8Array();
  async function nextNews(): Promise<ExportNews> {
    while (!unread.includes(NEWLINE)) unread = new Uint8Array(await new Blob([unread, await more()]).arrayBuffer());
    const line = unread.subarray(0, unread.indexOf(NEWLINE) + 1);
    unread = unread.subarray(line.length);
    return JSON.parse(new TextDecoder().decode(line));
  }

  let news = await nextNews();
  for (; "stage" in news; news = await nextNews()) onStage(news.stage);
  if ("error" in news) throw new Error(news.error);
  onStage(`Downloading ${news.file}`);
  const chunks = [unread];
  for (let length = unread.length; length < news.bytes; length += chunks[chunks.length - 1].length)
    chunks.push(await more());
  return { ...news, blob: new Blob(chunks) };
}

/** Gives the server's notes on the file. */
export async function saveExport(...asking: Asking): Promise<{ file: string; notes: string[] }> {
  const { blob, file, notes } = await fetchFile(...asking);
  saveBlob(blob, file);
  return { file, notes };
}

export const fetchJson = async <T>(...asking: Asking): Promise<T> =>
  JSON.parse(await (await fetchFile(...asking)).blob.text());

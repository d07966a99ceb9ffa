import type { ExportNews } from "@toolroom/model";
import { saveBlob } from "../api/http.ts";
import type { ProjectApi } from "../api/projects.ts";

const NEWLINE = 10;
const CUT_OFF = "The connection was lost before the file was whole. Try again.";

/** Asks for an export with its progress, and saves it. Gives the server's notes on the file. */
export async function saveExport(
  api: ProjectApi,
  path: string,
  query: Record<string, string>,
  { signal, onStage }: { signal: AbortSignal; onStage(stage: string): void },
): Promise<{ file: string; notes: string[] }> {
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
  saveBlob(new Blob(chunks), news.file);
  return news;
}

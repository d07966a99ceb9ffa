import type { ExportNews } from "@toolroom/model";

const NEWLINE = 10;
const CUT_OFF = "The connection was lost before the file was whole. Try again.";

export type Asking = [
  api: { open(path: string, signal?: AbortSignal, body?: object): Promise<Response> },
  path: string,
  query: Record<string, string>,
  watch: { signal?: AbortSignal; onStage(stage: string): void },
  body?: object,
];

/** Asks for a file that takes long to make, with its progress. */
export async function fetchFile(...[api, path, query, { signal, onStage }, body]: Asking) {
  const response = await api.open(`${path}?${new URLSearchParams({ ...query, progress: "1" })}`, signal, body);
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
  if (!body) onStage(`Downloading ${news.file}`);
  const chunks = [unread];
  for (let length = unread.length; length < news.bytes; length += chunks[chunks.length - 1].length)
    chunks.push(await more());
  return { ...news, blob: new Blob(chunks) };
}

export const fetchJson = async <T>(...asking: Asking): Promise<T> =>
  JSON.parse(await (await fetchFile(...asking)).blob.text());

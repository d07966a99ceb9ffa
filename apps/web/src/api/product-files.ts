import type { BodyChoice, FileRefusal, Likeness, Product, ProductSummary } from "@toolroom/model";
import type { Progress } from "../project/jobs.ts";
import { ApiError, queryOf, UNREACHABLE } from "./http.ts";
import type { ProjectApi } from "./projects.ts";

export type Settings = Pick<Product, "fileName" | "unit" | "tolerance">;
type Reading = { asset: string; summary: ProductSummary } | FileRefusal;

const queryFor = ({ fileName, unit, tolerance }: Settings, bodies?: number[], product?: string): string =>
  queryOf({ name: fileName.slice(-200), unit, tolerance, bodies: bodies?.join(), product });

/** The whole events of a stream so far. */
const eventsIn = (text: string): ({ stage: string } | Reading)[] =>
  Array.from(text.matchAll(/^data: (.*)\n\n/gm), ([, data]) => JSON.parse(data));

function refusalIn(text: string, status: number): string {
  try {
    return JSON.parse(text).error;
  } catch {
    return `The server answered ${status}.`;
  }
}

/** By XMLHttpRequest, since fetch does not tell how much of a body it has sent. Aborting stops the server's reader. */
function read(
  address: string,
  token: string | undefined,
  file: File | undefined,
  signal: AbortSignal,
  progress: Progress,
) {
  return new Promise<Reading>((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", address);
    request.setRequestHeader("Accept", "text/event-stream");
    request.setRequestHeader("Content-Type", "application/octet-stream");
    if (token) request.setRequestHeader("Authorization", `Bearer ${token}`);
    request.upload.onprogress = ({ loaded, total }) =>
      loaded < total ? progress("Sending", loaded / total) : progress("Waiting for a reader");
    request.onprogress = () => {
      const last = eventsIn(request.responseText).at(-1);
      if (last && "stage" in last) progress(last.stage);
    };
    request.onload = () => {
      if (request.status !== 200)
        return reject(new ApiError(request.status, refusalIn(request.responseText, request.status)));
      const last = eventsIn(request.responseText).at(-1);
      if (last && !("stage" in last)) resolve(last);
      else reject(new ApiError(0, UNREACHABLE));
    };
    request.onerror = () => reject(new ApiError(0, UNREACHABLE));
    request.onabort = () => reject(signal.reason);
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}

/** The routes that read a project's product files. */
export const productFileApi = ({ root, token, ask }: ProjectApi) => ({
  upload: (file: File, settings: Settings, signal: AbortSignal, progress: Progress) =>
    read(`${root}/assets${queryFor(settings)}`, token, file, signal, progress),
  uploadSurface: (file: File, signal: AbortSignal) =>
    ask<{ asset: string }>(`/surfaces${queryFor({ fileName: file.name })}`, { method: "POST", body: file, signal }),
  readAgain: (asset: string, settings: Settings, signal: AbortSignal, progress: Progress) =>
    read(`${root}/assets/${asset}/reading${queryFor(settings)}`, token, undefined, signal, progress),
  bodies: (asset: string, settings: Settings, chosen: number[] | undefined, signal: AbortSignal) =>
    ask<BodyChoice>(`/assets/${asset}/bodies${queryFor(settings, chosen)}`, { method: "POST", signal }),
  revise: (asset: string, settings: Settings, chosen: number[] | undefined, product: string, signal: AbortSignal) =>
    ask<Partial<Likeness>>(`/assets/${asset}/revision${queryFor(settings, chosen, product)}`, {
      method: "POST",
      signal,
    }),
});

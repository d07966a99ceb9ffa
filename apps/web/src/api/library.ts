import {
  type BaseFamily,
  type CatalogItem,
  decodeMesh,
  type Library,
  type Part,
  type PlasticGrade,
} from "@toolroom/model";
import { send } from "./http.ts";
import type { ProjectApi } from "./projects.ts";

/** The routes of the library that serves a project. */
export const libraryApi = ({ ask, id, token }: ProjectApi) => ({
  read: () => ask<Library>("/library"),
  saveBase: (base: Omit<BaseFamily, "supplier" | "type">) => ask("/library/bases", { body: base }),
  removeBase: (type: string) => ask(`/library/bases/${encodeURIComponent(type)}`, { method: "DELETE" }),
  upload: (zip: Blob) => ask<{ items: string[] }>("/library/items", { body: zip }),
  removeItem: (item: string) =>
    ask(`/library/items/${item.split("/").map(encodeURIComponent).join("/")}`, { method: "DELETE" }),
  saveGrade: (grade: PlasticGrade) => ask("/library/grades", { body: grade }),
  removeGrade: (name: string) => ask(`/library/grades/${encodeURIComponent(name)}`, { method: "DELETE" }),
  uploadPrices: (file: File) =>
    ask<{ maker: string }>(`/library/prices/${encodeURIComponent(file.name)}`, { body: file }),
  removePrices: (maker: string) => ask(`/library/prices/${encodeURIComponent(maker)}`, { method: "DELETE" }),

  /** The solid of one part by itself. Its values must be plain numbers. */
  async preview(
    item: CatalogItem,
    part: Pick<Part, "size" | "variant" | "subtype" | "alterations" | "params">,
    signal: AbortSignal,
  ) {
    const response = await send(`/api/projects/${encodeURIComponent(id)}/library/preview`, {
      body: { item, ...part },
      token,
      signal,
    });
    return decodeMesh(new Uint8Array(await response.arrayBuffer()));
  },
});

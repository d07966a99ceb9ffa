import type { BaseFamily, Library } from "@toolroom/model";
import type { ProjectApi } from "./projects.ts";

/** The routes of the library that serves a project. */
export const libraryApi = ({ ask }: ProjectApi) => ({
  read: () => ask<Library>("/library"),
  saveBase: (base: Omit<BaseFamily, "supplier" | "type">) => ask("/library/bases", { body: base }),
  removeBase: (type: string) => ask(`/library/bases/${encodeURIComponent(type)}`, { method: "DELETE" }),
});

import { captureBase } from "@toolroom/assembly";
import { libraryApi } from "../api/library.ts";
import type { Project } from "./project.ts";

export const saveBase = (project: Project, name: string, plates: number[]): Promise<void> =>
  project.run("Saving the base", async () => {
    const { assembly } = project.state;
    const [width = 0, length = 0] = ["width", "length"].map((key) => assembly.value("base", key));
    const values = { width, length, ring: assembly.value("locating-ring", "d") ?? 100 };
    const sizes = [{ name: `${Math.floor(width / 10)}${Math.floor(length / 10)}`, values }];
    const objects = captureBase(assembly);
    const items = assembly.design.items.filter(({ id }) =>
      objects.some((object) => object.type === "part" && object.item === id),
    );
    await libraryApi(project.api).saveBase({ name, plates, sizes, objects, items });
    await project.refreshLibrary();
  });

import { InputError } from "@toolroom/model";
import { checkTriangles } from "../limits.ts";
import { triangulate, withOwnVertices } from "../polygon.ts";
import { decodeText, linesOf, parseNumber } from "../text.ts";
import type { Reader } from "./reader.ts";

export const obj: Reader = {
  name: "OBJ",
  extensions: [".obj"],
  recognises: (_, head) => /^[ \t]*v([ \t]+[-+.\d]\S*){3}/m.test(head),
  read(bytes, { givenScale = 1 }) {
    const vertices: number[] = [];
    const objects = [{ name: "", corners: [] as number[] }];
    let triangles = 0;
    for (const [line, number] of linesOf(decodeText(bytes).replaceAll("\\\n", " "))) {
      const [keyword, ...words] = line.split("#")[0].trim().split(/\s+/);
      const place = () => `line ${number}`;
      if (keyword === "o") objects.push({ name: words.join(" "), corners: [] });
      if (keyword === "v") for (let k = 0; k < 3; k++) vertices.push(parseNumber(words[k], place));
      if (keyword !== "f") continue;

      const count = vertices.length / 3;
      const face = words.map((word) => {
        const stated = parseNumber(word.split("/")[0], place);
        // A negative number counts back from the latest vertex.
        const vertex = stated < 0 ? count + stated : stated - 1;
        if (Number.isInteger(vertex) && vertex >= 0 && vertex < count) return vertex;
        throw new InputError(`${place()} uses vertex ${stated}, but only ${count} come before it.`);
      });
      if (face.length < 3) throw new InputError(`the face on ${place()} has fewer than 3 corners.`);
      triangles += face.length - 2;
      checkTriangles(triangles);
      for (const corner of triangulate(vertices, face)) objects[objects.length - 1].corners.push(corner);
    }
    const surfaces = objects
      .filter(({ corners }) => corners.length > 0)
      .map(({ name, corners }) => ({ name, ...withOwnVertices(corners, vertices) }));
    return { unit: "none", scale: givenScale, surfaces };
  },
};

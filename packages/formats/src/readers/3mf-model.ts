import { type Frame, IDENTITY, InputError } from "@toolroom/model";
import { Parser } from "htmlparser2";
import { checkTriangles } from "../limits.ts";
import { parseNumber } from "../text.ts";
import { type DeclaredUnit, isDeclaredUnit } from "../units.ts";

/** A build item or a component. Its frame may scale and mirror as well as turn. */
export interface Placement {
  id: string;
  /** The model that holds the object, if it is not this one. */
  path?: string;
  frame: Frame;
}

export interface ModelMesh {
  positions: number[];
  indices: number[];
}

interface ModelObject extends ModelMesh {
  name: string;
  type: string;
  components: Placement[];
}

/** One XML part of a 3MF archive. */
export interface Model {
  unit: DeclaredUnit;
  objects: Map<string, ModelObject>;
  items: Placement[];
}

const localName = (name: string) => name.slice(name.indexOf(":") + 1);

function placement(attributes: Record<string, string>): Placement {
  const path = Object.entries(attributes).find(([name]) => localName(name) === "path")?.[1];
  const words = attributes.transform?.trim().split(/\s+/);
  if (!words) return { id: attributes.objectid, path, frame: IDENTITY };
  const m = Array.from({ length: 12 }, (_, i) => parseNumber(words[i], () => "a transform"));
  const frame: Frame = {
    x: [m[0], m[1], m[2]],
    y: [m[3], m[4], m[5]],
    z: [m[6], m[7], m[8]],
    origin: [m[9], m[10], m[11]],
  };
  return { id: attributes.objectid, path, frame };
}

export function parseModel(xml: string): Model {
  if (!/<\/(\w+:)?model\s*>/.test(xml.slice(-10_000))) throw new InputError("its model is cut off. Export it again.");
  const model: Model = { unit: "millimeter", objects: new Map(), items: [] };
  let object: ModelObject | undefined;
  let triangles = 0;

  const onopentag = (tag: string, attributes: Record<string, string>) => {
    const number = (name: string) => parseNumber(attributes[name]?.trim(), () => `a ${tag}`);
    switch (localName(tag)) {
      case "model": {
        const { unit = model.unit } = attributes;
        if (!isDeclaredUnit(unit)) throw new InputError(`its unit, "${unit.slice(0, 30)}", is not one that 3MF has.`);
        model.unit = unit;
        break;
      }
      case "object": {
        const { id, name = "", type = "model" } = attributes;
        object = { name, type, positions: [], indices: [], components: [] };
        model.objects.set(id, object);
        break;
      }
      case "vertex":
        // The slice extension has flat vertices of its own, under its prefix.
        if (tag === "vertex" || "z" in attributes) object?.positions.push(number("x"), number("y"), number("z"));
        break;
      case "triangle":
        checkTriangles(++triangles);
        for (const vertex of [number("v1"), number("v2"), number("v3")]) {
          if (!object || !Number.isInteger(vertex) || vertex < 0 || vertex * 3 >= object.positions.length)
            throw new InputError(`a triangle uses vertex ${vertex}, which its object does not have.`);
          object.indices.push(vertex);
        }
        break;
      case "component":
        object?.components.push(placement(attributes));
        break;
      case "item":
        model.items.push(placement(attributes));
    }
  };
  new Parser({ onopentag }, { xmlMode: true }).end(xml);
  return model;
}

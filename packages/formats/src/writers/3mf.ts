import type { Frame, Mesh } from "@toolroom/model";
import { frameOfNode, type Model, type ModelShape, once, partsIn } from "./model.ts";
import { XML_DECLARATION, xmlText, zipParts } from "./xml.ts";

const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const SCHEMAS = "http://schemas.microsoft.com/3dmanufacturing";
const MATERIALS_ID = 1;

/** Nine digits give a float32 back exactly. */
const number = (value: number): number => Number(value.toPrecision(9)) + 0;

const transformOf = ({ x, y, z, origin }: Frame): string => [...x, ...y, ...z, ...origin].map(number).join(" ");

function meshXml({ positions: p, indices }: Mesh): string {
  const lines = ["<mesh><vertices>"];
  for (let i = 0; i < p.length; i += 3)
    lines.push(`<vertex x="${number(p[i])}" y="${number(p[i + 1])}" z="${number(p[i + 2])}"/>`);
  lines.push("</vertices><triangles>");
  for (let i = 0; i < indices.length; i += 3)
    lines.push(`<triangle v1="${indices[i]}" v2="${indices[i + 1]}" v3="${indices[i + 2]}"/>`);
  return `${lines.join("\n")}</triangles></mesh>`;
}

/** The core specification alone: the tree is nested components, and the colours are base materials. */
export function write3mf(model: Model, about: string): Uint8Array {
  const colours = [...new Set(partsIn(model).map(({ shape }) => shape.colour))];
  // An object must come before any that uses it.
  const objects: string[] = [];
  const object = (name: string, content: string, more = ""): number => {
    const id = MATERIALS_ID + 1 + objects.length;
    objects.push(`<object id="${id}" type="model" name="${xmlText(name)}"${more}>${content}</object>`);
    return id;
  };
  const shapeId = once(({ name, mesh, colour }: ModelShape) =>
    object(name, meshXml(mesh), ` pid="${MATERIALS_ID}" pindex="${colours.indexOf(colour)}"`),
  );
  const placed = (node: Model): string => `objectid="${idOf(node)}" transform="${transformOf(frameOfNode(node))}"`;
  function idOf(node: Model): number {
    if ("shape" in node && node.name === node.shape.name) return shapeId(node.shape);
    // A component has no name, so a copy with a name of its own is an object round its shape.
    const uses = "shape" in node ? [`objectid="${shapeId(node.shape)}"`] : node.children.map(placed);
    return object(node.name, `<components>${uses.map((use) => `<component ${use}/>`).join("")}</components>`);
  }
  const item = placed(model);
  const metadata = Object.entries({ Title: model.name, Description: about, Application: "Toolroom" });
  const bases = colours.map((colour) => `<base name="${colour}" displaycolor="${colour.toUpperCase()}"/>`);
  return zipParts({
    "[Content_Types].xml": `${XML_DECLARATION}<Types xmlns="${PACKAGE}/content-types">\
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>\
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>`,
    "_rels/.rels": `${XML_DECLARATION}<Relationships xmlns="${PACKAGE}/relationships">\
<Relationship Id="rel0" Target="/3D/3dmodel.model" Type="${SCHEMAS}/2013/01/3dmodel"/></Relationships>`,
    "3D/3dmodel.model": `${XML_DECLARATION}<model unit="millimeter" xml:lang="en" xmlns="${SCHEMAS}/core/2015/02">
${metadata.map(([name, text]) => (text ? `<metadata name="${name}">${xmlText(text)}</metadata>` : "")).join("")}
<resources><basematerials id="${MATERIALS_ID}">${bases.join("")}</basematerials>
${objects.join("\n")}
</resources><build><item ${item}/></build></model>`,
  });
}

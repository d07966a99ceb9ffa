import type { Node, vec4 } from "@gltf-transform/core";
import { toMatrix } from "@toolroom/model";
import { channelsOf, frameOfNode, type Model, type ModelShape, once } from "./model.ts";

/** glTF is in metres with Y up. The top node alone converts, so that all below it is in the mould's own figures. */
const METRES = 0.001;
const Z_TO_Y: vec4 = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];

const linear = (srgb: number): number => (srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4);

/** Meshes have no normals, which glTF defines as flat shading: edges stay sharp, and solids closed. */
export async function writeGlb(model: Model, about: string): Promise<Uint8Array> {
  const { Document, WebIO } = await import("@gltf-transform/core");
  const document = new Document();
  const buffer = document.createBuffer();
  const materialOf = once((colour: string) => {
    const [r, g, b] = channelsOf(colour).map(linear);
    return document
      .createMaterial(colour)
      .setBaseColorFactor([r, g, b, 1])
      .setMetallicFactor(0.1)
      .setRoughnessFactor(0.6);
  });
  const meshOf = once(({ name, colour, mesh }: ModelShape) => {
    const accessor = () => document.createAccessor(undefined, buffer);
    const primitive = document
      .createPrimitive()
      .setAttribute("POSITION", accessor().setType("VEC3").setArray(mesh.positions.slice()))
      .setIndices(accessor().setType("SCALAR").setArray(mesh.indices.slice()))
      .setMaterial(materialOf(colour));
    return document.createMesh(name).addPrimitive(primitive);
  });
  function nodeOf(each: Model): Node {
    const node = document.createNode(each.name);
    node.setMatrix(toMatrix(frameOfNode(each)) as Parameters<Node["setMatrix"]>[0]);
    if ("shape" in each) return node.setMesh(meshOf(each.shape));
    for (const child of each.children) node.addChild(nodeOf(child));
    return node;
  }
  const top = nodeOf("shape" in model ? { name: model.name, children: [model] } : model);
  top.setRotation(Z_TO_Y).setScale([METRES, METRES, METRES]);
  const root = document.getRoot().setDefaultScene(document.createScene(model.name).addChild(top));
  Object.assign(root.getAsset(), { generator: "Toolroom" }, about && { extras: { about } });
  return new WebIO().writeBinary(document);
}

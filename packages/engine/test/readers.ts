import { DOMParser } from "linkedom";
import loadImporter from "occt-import-js";
import { Color, Mesh, Triangle, Vector3 } from "three";
import { ThreeMFLoader } from "three/addons/loaders/3MFLoader.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { STLLoader } from "three/addons/loaders/STLLoader.js";
import { vi } from "vitest";

/* Other people's readers. Each gives the solids of a file: path of names, colour, volume, and box in mm with Z up. */

vi.stubGlobal("DOMParser", DOMParser);
const importer = await loadImporter({ print() {} });

function measured(corners) {
  let volume = 0;
  for (let i = 0; i < corners.length; i += 3)
    volume += corners[i].dot(corners[i + 1].clone().cross(corners[i + 2])) / 6;
  const extreme = (pick) => corners.reduce((most, corner) => most[pick](corner), corners[0].clone()).toArray();
  return { volume, min: extreme("min"), max: extreme("max") };
}

function solidsOf(scene, nameOf, convert = (point) => point) {
  const solids = [];
  scene.updateMatrixWorld(true);
  scene.traverse((object) => {
    if (!object.isMesh) return;
    const { position } = (object.geometry.index ? object.geometry.toNonIndexed() : object.geometry).attributes;
    const corners = Array.from({ length: position.count }, (_, i) =>
      convert(new Vector3().fromBufferAttribute(position, i).applyMatrix4(object.matrixWorld)),
    );
    const path = [nameOf(object)];
    object.traverseAncestors((above) => path.unshift(nameOf(above)));
    solids.push({
      path: path.filter(Boolean),
      colour: `#${object.material.color.getHexString()}`,
      ...measured(corners),
    });
  });
  return solids;
}

/** mm² of the faces that have a colour of their own. */
function areasByColour(faces, indices, positions) {
  const areas = {};
  for (const { first, last, color } of faces.filter(({ color }) => color))
    for (let i = first; i <= last; i++) {
      const corners = [0, 1, 2].map((k) => new Vector3().fromArray(positions, 3 * indices[3 * i + k]));
      const colour = `#${new Color(...color).getHexString()}`;
      areas[colour] = (areas[colour] ?? 0) + new Triangle(...corners).getArea();
    }
  return areas;
}

const bufferOf = (bytes) => new Uint8Array(bytes).buffer;

export const READERS = {
  stl: (bytes) => solidsOf(new Mesh(new STLLoader().parse(bufferOf(bytes))), () => ""),

  // Unlike a browser, linkedom escapes an XML attribute's value again when it is asked for.
  "3mf": (bytes) =>
    solidsOf(new ThreeMFLoader().parse(bufferOf(bytes)), ({ name }) =>
      name.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&"),
    ),

  async glb(bytes) {
    const { scene } = await new GLTFLoader().parseAsync(bufferOf(bytes), "");
    const inMillimetres = ({ x, y, z }) => new Vector3(x, -z, y).multiplyScalar(1000);
    return solidsOf(scene, (object) => object !== scene && object.userData.name, inMillimetres);
  },

  step(bytes, angularDeflection = 0.2) {
    const settings = { linearDeflectionType: "absolute_value", linearDeflection: 0.05, angularDeflection };
    const { root, meshes } = importer.ReadStepFile(bytes, settings);
    const solid = ({ name, color, attributes, index, brep_faces: faces }, path) => ({
      path: [...path, name].filter(Boolean),
      colour: `#${new Color(...color).getHexString()}`,
      faces: faces.length,
      areas: areasByColour(faces, index.array, attributes.position.array),
      ...measured(index.array.map((vertex) => new Vector3().fromArray(attributes.position.array, 3 * vertex))),
    });
    const walk = (node, above) => [
      ...node.meshes.map((i) => solid(meshes[i], [...above, node.name])),
      ...node.children.flatMap((child) => walk(child, [...above, node.name])),
    ];
    return walk(root, []);
  },
};

declare module "occt-import-js" {
  export interface Meshing {
    linearUnit: "millimeter";
    linearDeflectionType: "absolute_value";
    linearDeflection: number;
    angularDeflection: number;
  }

  export interface TreeNode {
    name: string;
    meshes: number[];
    children: TreeNode[];
  }

  export interface Imported {
    success: boolean;
    root: TreeNode;
    meshes?: {
      name: string;
      attributes: { position: { array: number[] } };
      index: { array: number[] };
      /** Each face's range of triangles. */
      brep_faces: { first: number; last: number }[];
    }[];
  }

  export type Occt = Record<"ReadStepFile" | "ReadIgesFile", (content: Uint8Array, meshing: Meshing) => Imported>;

  export default function load(hooks: Record<"print" | "printErr", (line: string) => void>): Promise<Occt>;
}

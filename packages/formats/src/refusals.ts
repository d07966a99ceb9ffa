import { InputError, type Mesh } from "@toolroom/model";

/** The file can be read once a person says what its numbers measure. */
export class UnitNeeded extends InputError {}

/** A surface that bounds no solid, with what it takes to show a person where. */
export class BadEdges extends InputError {
  readonly surface: Mesh;
  /** Two points an edge. */
  readonly edges: Float32Array;

  constructor(message: string, { surface, edges }: Pick<BadEdges, "surface" | "edges">) {
    super(message);
    this.surface = surface;
    this.edges = edges;
  }
}

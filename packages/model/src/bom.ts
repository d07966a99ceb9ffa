export interface BomLine {
  /** The instances that the line counts. */
  parts: string[];
  name: string;
  category: string;
  /** The size to order, as in `M10 × 45`. */
  code: string;
  material: string;
  quantity: number;
  /** kg each */
  mass: number;
}

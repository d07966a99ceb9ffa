import {
  type Finding,
  type Form,
  LARGEST_DRILL,
  type Named,
  type Point2,
  pointLength,
  SKIN,
  TIP,
} from "@toolroom/model";
import type { ParamSpecs } from "../params.ts";

export interface FormInputs {
  value(key: string): number;
  choice(key: string): string;
  /** The face that it is on: its size along the feature's X and Y, and whether it is the end of a turned part. */
  face: { width: number; length: number; isRound: boolean };
}

/** One kind of form feature. */
export interface FormKind {
  label: string;
  /** It adds steel. The others take it away. */
  adds?: boolean;
  /** It follows the edges of its face, so it has no position. */
  onEdges?: boolean;
  /** Breaking out of the side of the face is a fault, as it is for a drill. */
  enclosed?: boolean;
  params: ParamSpecs;
  /** The options of each choice. The first is the default. */
  choices?: Record<string, { label: string; options: string[] }>;
  /** Values that follow from its choices, and that its expressions can read. */
  outputs?: Record<string, (choice: FormInputs["choice"]) => number>;
  /** What is wrong with it. */
  validate?(inputs: FormInputs, feature: Named): Finding[];
  /** With the face at Z = 0 and Z pointing out of it. */
  forms(inputs: FormInputs): Form[];
}

export const CUT = { x: 0, y: 0, cut: true } as const;

/** A bore of diameters at depths, given from the face inwards. */
export const bore = (...steps: [diameter: number, depth: number][]): Form => ({
  ...CUT,
  kind: "round",
  profile: steps.map(([diameter, depth]): Point2 => [diameter, 0 - depth]).reverse(),
});

/** The same, with a drill's point past its last step if that is blind. */
export function drilled({ value }: Pick<FormInputs, "value">, ...steps: [diameter: number, depth: number][]): Form {
  const [diameter, depth] = steps[steps.length - 1];
  const isPointed = depth < value("through") - SKIN && diameter <= LARGEST_DRILL;
  return isPointed ? bore(...steps, [TIP, depth + pointLength(diameter)]) : bore(...steps);
}

/** A rectangle with rounded corners, centred. */
export function roundedRectangle(width: number, length: number, radius: number): Point2[] {
  const steps = radius > 0 ? Math.max(4, Math.ceil(Math.PI / 4 / Math.acos(1 - Math.min(1, 0.02 / radius)))) : 0;
  const points = [
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
  ].flatMap(([sx, sy], corner) =>
    Array.from({ length: steps + 1 }, (_, i): Point2 => {
      const angle = ((corner + (steps && i / steps)) * Math.PI) / 2;
      return [
        sx * (width / 2 - radius) + radius * Math.cos(angle),
        sy * (length / 2 - radius) + radius * Math.sin(angle),
      ];
    }),
  );
  // Where two corners meet, as at a slot's end, they share a point.
  return points.filter(
    ([x, y], i) => Math.hypot(x - points[(i + 1) % points.length][0], y - points[(i + 1) % points.length][1]) > 1e-6,
  );
}

import { calculationsOf, figure } from "@toolroom/model";
import type { Calculator } from "./calculator.ts";

export const shotMass: Calculator = ({ plastic, measures, cavities, shot }) => [
  calculationsOf("layout")(
    "shot-mass",
    figure("Shot", (shot.volume * plastic.density) / 1000, "g"),
    "ρ · (n · V + F)",
    [
      figure("Density ρ", plastic.density, "g/cm³"),
      figure("Cavities n", cavities),
      figure("Impression V", measures.volume / 1000, "cm³"),
      figure("Feed F", shot.runner / 1000, "cm³"),
    ],
  ),
];

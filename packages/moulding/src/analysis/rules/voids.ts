import { counted, formatNumber } from "@toolroom/model";
import type { Rule } from "./rule.ts";

export const voids: Rule = {
  code: "void",
  title: "Sealed hollows",
  judge({ voids }) {
    if (voids.length === 0) return { grade: "green", message: "The product has no sealed hollow." };
    const volume = formatNumber(
      voids.reduce((sum, each) => sum + each),
      2,
    );
    const hollows = counted(voids.length, "hollow");
    const message = `No steel can reach ${volume} mm³ in ${hollows} sealed inside the product. Fill or open them, or mould it in two pieces.`;
    return { grade: "red", message };
  },
};

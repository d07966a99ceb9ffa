/** A number with what it is. */
export interface Figure {
  label: string;
  value: number;
  unit: string;
}

/** An estimate, with all that a person needs to work it through again. */
export interface Calculation extends Figure {
  /** Stable, for programs: `cycle-time`, `clamp-force`… */
  id: string;
  /** The step of the editor that shows it. */
  system: "layout" | "feed" | "cooling" | "ejection" | "machine" | "estimate";
  /** In the symbols that the inputs' labels end with. */
  formula: string;
  inputs: Figure[];
}

export const figure = (label: string, value: number, unit = ""): Figure => ({ label, value, unit });

/** Gives what makes the calculations of one system. */
export const calculationsOf =
  (system: Calculation["system"]) =>
  (id: string, result: Figure, formula: string, inputs: Figure[]): Calculation => ({
    id,
    system,
    ...result,
    formula,
    inputs,
  });

import { KELVIN, type Tait } from "@toolroom/model";

/** The same for all plastics. */
const C = 0.0894;
/** K on each side of the transition over which melt is blended into solid. Fitted sets have a small step there. */
const BLEND = 3;
/** The table has each whole °C under this, and pressures in MPa at this step. */
const TABLE = { hottest: 600, step: 4, pressures: 100 };
/** The least share by which a MPa compresses it. */
const STIFFEST = 5e-5;

/** m³/kg, at a pressure in MPa. */
export function specificVolume({ melt, solid, b5, b6, crystals }: Tait, celsius: number, pressure: number): number {
  const [pascals, over] = [1e6 * pressure, celsius + KELVIN - b5];
  const volumeIn = ({ b1, b2, b3, b4 }: Tait["melt"], at: number) =>
    (b1 + b2 * at) * (1 - C * Math.log(1 + pascals / (b3 * Math.exp(-b4 * at))));
  const transition = b6 * pascals;
  const melted = Math.min(1, Math.max(0, 0.5 + (over - transition) / (2 * BLEND)));
  const loose = crystals ? crystals.b7 * Math.exp(crystals.b8 * Math.min(over, transition) - crystals.b9 * pascals) : 0;
  // Under pressure, some fitted sets would have the plastic swell as it freezes.
  const frozen = Math.min(volumeIn(solid, over) + loose, volumeIn(melt, Math.max(over, transition - BLEND)));
  return melted * volumeIn(melt, over) + (1 - melted) * frozen;
}

/** A plastic's density as a table, which always rises with the pressure. */
export class Densities {
  /** For each MPa, at the place last read. */
  slope = 0;
  private readonly table = new Float64Array(TABLE.hottest * TABLE.pressures);

  /** Densities are in shares of that at `unit` m³/kg. */
  constructor(tait: Tait, unit: number) {
    for (let celsius = 0, i = 0; celsius < TABLE.hottest; celsius++)
      for (let k = 0; k < TABLE.pressures; k++, i++) {
        const least = k > 0 ? this.table[i - 1] * (1 + STIFFEST * TABLE.step) : 0;
        this.table[i] = Math.max(least, unit / specificVolume(tait, celsius, k * TABLE.step));
      }
  }

  at(celsius: number, pressure: number): number {
    const { table } = this;
    const row = Math.max(0, Math.min(TABLE.hottest - 2, celsius | 0));
    const column = Math.min(TABLE.pressures - 2, (pressure / TABLE.step) | 0);
    const i = row * TABLE.pressures + column;
    const low = table[i] + (celsius - row) * (table[i + TABLE.pressures] - table[i]);
    const high = table[i + 1] + (celsius - row) * (table[i + TABLE.pressures + 1] - table[i + 1]);
    this.slope = (high - low) / TABLE.step;
    return low + this.slope * (pressure - column * TABLE.step);
  }
}

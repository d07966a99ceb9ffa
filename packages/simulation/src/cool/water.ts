/** J/(mm³·K) */
export const WATER_HEAT = 4.15e-3;
const LAMINAR = { under: 2300, nusselt: 3.66 };
const TURBULENT = 3000;

/** Generic fits for liquid water: Pa·s, W/(m·K), kg/m³ and J/(kg·K). */
export const waterAt = (celsius: number) => ({
  viscosity: 2.414e-5 * 10 ** (247.8 / (celsius + 133.15)),
  conductivity: 0.565 + 1.9e-3 * celsius - 7.7e-6 * celsius ** 2,
  density: 1000 - 4.2e-3 * celsius ** 2,
  heat: 4180,
});

/** Darcy's, in a smooth bore: Petukhov's formula, or 64 / Re while that is more. */
const frictionOf = (reynolds: number): number =>
  Math.max(64 / reynolds, (0.79 * Math.log(Math.max(TURBULENT, reynolds)) - 1.64) ** -2);

function gnielinski(reynolds: number, prandtl: number): number {
  const eighth = frictionOf(reynolds) / 8;
  return (eighth * (reynolds - 1000) * prandtl) / (1 + 12.7 * Math.sqrt(eighth) * (prandtl ** (2 / 3) - 1));
}

/** W/(m²·K) from a bore's wall to water that runs at `speed` mm/s, in a hydraulic diameter in mm. */
export function filmOf(speed: number, diameter: number, celsius: number): number {
  const { viscosity, conductivity, density, heat } = waterAt(celsius);
  const reynolds = (density * speed * diameter) / 1e6 / viscosity;
  const turbulent = gnielinski(Math.max(TURBULENT, reynolds), (viscosity * heat) / conductivity);
  const share = Math.min(1, Math.max(0, (reynolds - LAMINAR.under) / (TURBULENT - LAMINAR.under)));
  return (1000 * conductivity * (LAMINAR.nusselt + share * (turbulent - LAMINAR.nusselt))) / diameter;
}

/** Pa that water loses at `speed` mm/s along a bore, in mm, and in `heads` velocity heads at its bends. */
export function lossOf(speed: number, diameter: number, length: number, heads: number, celsius: number): number {
  const { viscosity, density } = waterAt(celsius);
  const friction = frictionOf((density * speed * diameter) / 1e6 / viscosity);
  return (((friction * length) / diameter + heads) * density * (speed / 1000) ** 2) / 2;
}

// Half a wall as layers, from its middle at ζ = 0 to the steel at ζ = 1. With a taper m, a layer's area goes as ζ^m and
// the stress in it is ζ·b·|∇p| / (m + 1): a broad wall's at m = 0, and a round runner's at m = 1.

export const LAYERS = 10;

/** Thinner towards the steel, where the melt shears and freezes. */
export const BOUNDS = Float64Array.from({ length: LAYERS + 1 }, (_, k) => 1 - (1 - k / LAYERS) ** 1.5);

/** ∫ ζ^power over each layer. */
const moments = (power: number) =>
  Float64Array.from(
    { length: LAYERS },
    (_, k) => (BOUNDS[k + 1] ** (power + 1) - BOUNDS[k] ** (power + 1)) / (power + 1),
  );

export const [DEPTHS, FIRST, SECOND, THIRD] = [0, 1, 2, 3].map(moments);

export const MIDDLES = FIRST.map((moment, k) => moment / DEPTHS[k]);
/** Where a layer's viscosity is taken: the middle of what it adds to the flow. */
export const LOG_STATIONS = THIRD.map((moment, k) => Math.log(moment / SECOND[k]));

/** Between a broad wall's figure and a rod's. */
export const tapered = (wall: number, rod: number, taper: number): number => wall + taper * (rod - wall);

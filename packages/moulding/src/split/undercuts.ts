import {
  depthOfStack,
  type Facet,
  gatherMeshes,
  mergeFacets,
  meshPieces,
  meshVolume,
  overhead,
  overlay,
  type Plan,
  SAME_HEIGHT,
  type Shard,
  stitch,
} from "@toolroom/geometry";
import {
  defineProductRules,
  defineRules,
  type Facts,
  type Finding,
  formatNumber,
  type Mesh,
  surfaceArea,
  THE_PRODUCT,
  type Undercut,
} from "@toolroom/model";
import { DEEP_STACK, type Envelopes } from "./envelopes.ts";
import { measureUndercut } from "./undercut-depth.ts";

/** mm³. Less than this in all, left unformed, is a warning and no error. */
export const LEAST_UNDERCUT = 2;
/** mm. What is shallower is a film: within a moulding's tolerance, and no reason for a side action. */
export const FILM_DEPTH = 0.1;
/** mm. A film that is thinner is made by the facets of a true wall. */
const FACET_DEPTH = 0.015;
/** mm³. Smaller pieces are returned together, as one mesh. */
const CRUMB = 0.25;
/** mm. A crumb that is thinner on average is kept apart, so that the films of many walls are not counted with a deep one. */
const FLAKE = 2 * FACET_DEPTH;
/** mm³. Smaller pieces are not worth returning. */
const DUST = 1e-3;

/** What lies between each floor and the nearest ceiling over it, as the facets of its top and of its bottom. */
function between(plan: Plan, floors: Facet[], ceilings: Facet[]): [up: Facet[], down: Facet[]] {
  const facets = [...floors, ...ceilings];
  const under: Shard[] = [];
  const over: Shard[] = [];
  for (const cell of overlay(plan, [facets])[0])
    for (let i = 1; i < cell.length; i++) {
      const [floor, ceiling] = [cell[i - 1], cell[i]];
      if (floor.source >= floors.length || ceiling.source < floors.length) continue;
      if (ceiling.heights.every((height, k) => height - floor.heights[k] <= SAME_HEIGHT)) continue;
      under.push(floor);
      over.push(ceiling);
    }
  return [mergeFacets(plan, facets, over, "layers"), mergeFacets(plan, facets, under, "layers")];
}

/** Everything that has product both above and below it. A deep stack is taken a storey at a time. */
export function trappedSpace({ plan: shared, floors, ceilings }: Envelopes): Mesh {
  const plan = shared.fork();
  const depth = depthOfStack(plan, floors);
  if (depth < DEEP_STACK) return stitch(plan, ...between(plan, floors, ceilings));
  const over = overhead(plan, ceilings, 1);
  const levelOf = ({ heights: [a, b, c] }: Facet) => a + b + c;
  const rising = floors.toSorted((a, b) => levelOf(a) - levelOf(b));
  const size = Math.ceil(floors.length / (2 * depth));
  const storeys = Array.from({ length: Math.ceil(floors.length / size) }, (_, i) => {
    const own = rising.slice(i * size, (i + 1) * size);
    return between(plan, own, [...new Set(own.flatMap((floor) => over(floor).seen))]);
  });
  return stitch(
    plan,
    storeys.flatMap(([up]) => up),
    storeys.flatMap(([, down]) => down),
  );
}

/** The trapped space piece by piece, largest first. The crumbs come last: the solid ones as one mesh, and the flakes as another. */
export function sortUndercuts(trapped: Mesh): Mesh[] {
  const pieces = meshPieces(trapped)
    .map((mesh) => ({ mesh, volume: meshVolume(mesh) }))
    .filter(({ volume }) => volume >= DUST)
    .sort((a, b) => b.volume - a.volume);
  const large = pieces.filter(({ volume }) => volume >= CRUMB).map(({ mesh }) => mesh);
  const crumbs: Mesh[][] = [[], []];
  // Twice the volume over the area is a sheet's thickness.
  for (const { mesh, volume } of pieces.slice(large.length))
    crumbs[Number((2 * volume) / surfaceArea(mesh) < FLAKE)].push(mesh);
  return [...large, ...crumbs.filter(({ length }) => length > 0).map(gatherMeshes)];
}

/** Lettering that is drawn just that deep is none, however it is rounded. */
export const isFilm = ({ depth }: Pick<Undercut, "depth">): boolean => depth < FILM_DEPTH - 0.0005;

/** The pieces that steel must form: neither films nor crumbs. */
export const deepUndercuts = (undercuts: Mesh[], product: Mesh): Mesh[] =>
  undercuts.filter((mesh) => meshVolume(mesh) >= CRUMB && !isFilm(measureUndercut(mesh, product)));

/** The figures of each piece that is more than noise, deepest first. Every report gives these. */
export const measureUndercuts = (undercuts: Mesh[], product: Mesh): Undercut[] =>
  undercuts
    .filter((mesh) => meshVolume(mesh) >= CRUMB)
    .map((mesh) => measureUndercut(mesh, product))
    .filter(({ depth }) => depth >= FACET_DEPTH)
    .sort((a, b) => b.depth - a.depth);

type Figures = Record<"volume" | "places" | "depth", number>;

/** Of several together, deepest first. */
export const figuresOf = (undercuts: Undercut[]): Figures => ({
  volume: undercuts.reduce((sum, { volume }) => sum + volume, 0),
  places: undercuts.length,
  depth: undercuts[0]?.depth ?? 0,
});

const depthText = ({ places, depth }: Omit<Figures, "volume">) =>
  `${places > 1 ? "up to " : ""}${formatNumber(depth, depth < 1 ? 2 : 1)} mm`;
const placesText = (places: number) => (places > 1 ? ` in ${places} places` : "");

/** "72 mm³ of undercut, 2 mm deep," */
export const undercutText = (figures: Figures): string =>
  `${formatNumber(figures.volume, 1)} mm³ of undercut${placesText(figures.places)}, ${depthText(figures)} deep,`;

export const filmText = (figures: Omit<Figures, "volume">): string =>
  `A wall leans back by ${depthText(figures)}${placesText(figures.places)}. The steel is cut upright there, so the wall comes out that much fuller. Give it draft.`;

/** mm. What is shallower is lettering, or a face that lacks draft along a side action: no mechanism is worth it. */
const SHALLOW = 0.5;

const remedyFor = ({ depth }: Figures) =>
  depth < SHALLOW
    ? `Change the product at the marked place: give that face draft along the way that its steel leaves, or make it under ${FILM_DEPTH} mm deep. Lettering belongs where a half or one slide leaves it squarely.`
    : "Try another pull direction, or change the product at the marked place: make it widen towards its mouth, open a window over it, or mould it in two pieces that are joined there.";

const unformedText = (figures: Figures) =>
  `${undercutText(figures)} is formed by no half or side action, and would fill with plastic. ${remedyFor(figures)}`;

const undercut = defineRules("error", "undercut", {
  unformed: (facts: Facts<"volume" | "places", { depth: number }>) => unformedText(facts),
});

const film = defineProductRules("warning", "draft", {
  "leans-back": (facts: Facts<"depth" | "places">) => filmText(facts),
});

const slight = defineRules("warning", "draft", {
  "small-undercut": (facts: Facts<keyof Figures>) => unformedText(facts),
});

/** Whatever nothing forms is left out of the steel, so the mould opens all the same. These say what the product gains. */
export function reportUndercuts(undercuts: Mesh[], product: Mesh): Finding[] {
  const measured = measureUndercuts(undercuts, product);
  const [deep, films] = [measured.filter((each) => !isFilm(each)), measured.filter(isFilm)];
  const findings: Finding[] = [];
  if (deep.length > 0) {
    const [{ depth, ...values }, { at }] = [figuresOf(deep), deep[0]];
    // Stored waivers measure all that is trapped.
    const excess = undercuts.reduce((sum, mesh) => sum + meshVolume(mesh), 0);
    findings.push(
      values.volume < LEAST_UNDERCUT
        ? slight("small-undercut", [THE_PRODUCT], { ...values, depth }, { at })
        : undercut("unformed", [THE_PRODUCT], values, { depth, at, excess }),
    );
  }
  if (films.length > 0) {
    const { depth, places } = figuresOf(films);
    findings.push(film("leans-back", [THE_PRODUCT], { depth, places }, { at: films[0].at }));
  }
  return findings;
}

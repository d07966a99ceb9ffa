import type { Instance } from "@toolroom/assembly";
import { formSolid, type Kernel, placeSolid, type Solid, withKernel } from "@toolroom/geometry";
import {
  type Box,
  boxCentre,
  boxesOverlap,
  type Finding,
  formatNumber,
  placeBox,
  placePoint,
  type Vec3,
} from "@toolroom/model";
import { keyOf, Stage } from "./cache.ts";
import { type Cutter, relativeFrame } from "./pocketing.ts";
import type { Blank } from "./solids.ts";

/** A pin and its bush overlap by their facets. Anything thicker than this, in millimetres, is real. */
const FACET_NOISE = 0.03;
const MAX_REPORTED = 50;

interface Overlap {
  volume: number;
  at: Vec3;
}

export interface Placed {
  instance: Instance;
  blank: Blank;
}

/** Pairs whose boxes overlap, by a sweep along X. */
function* neighbours(placed: Placed[]): Generator<[Placed, Placed]> {
  const boxed = placed
    .map((part): [Placed, Box] => [part, placeBox(part.instance.frame, part.blank.box)])
    .sort(([, a], [, b]) => a.min[0] - b.min[0]);
  for (const [i, [part, box]] of boxed.entries())
    for (let j = i + 1; j < boxed.length && boxed[j][1].min[0] < box.max[0]; j++)
      if (boxesOverlap(box, boxed[j][1], FACET_NOISE)) yield [part, boxed[j][0]];
}

const volume = (mm3: number): string => `${formatNumber(mm3, mm3 < 10 ? 1 : 0)} mm³`;

/** Steel where other steel, or the product, already is. */
export class InterferenceStage {
  private readonly overlaps = new Stage<Overlap>(8);

  /** Of two parts of different rank one has pocketed the other, so only equals can collide. The split vouches for the inserts. */
  betweenParts(placed: Placed[], checkpoint: () => void): Finding[] {
    const findings: Finding[] = [];
    for (const [a, b] of neighbours(placed)) {
      const [first, second] = [a.instance, b.instance];
      const areHalves = first.item.forms && second.item.forms && first.item.forms !== second.item.forms;
      if (first.item.rank !== second.item.rank || areHalves) continue;
      checkpoint();
      const frame = relativeFrame(first.frame, second.frame);
      const overlap = this.overlap(keyOf(a.blank.key, b.blank.key, frame), (kernel) =>
        a.blank.make(kernel).intersect(placeSolid(b.blank.make(kernel), frame)),
      );
      if (overlap.volume === 0) continue;
      if (findings.length === MAX_REPORTED) {
        const message = `More parts collide than the ${MAX_REPORTED} pairs listed. Mend those to see the rest.`;
        return [...findings, { severity: "error", code: "interference", message, parts: [] }];
      }
      findings.push({
        severity: "error",
        code: "interference",
        message: `${first.name} runs into ${second.name} by ${volume(overlap.volume)}. Move or resize one of them.`,
        parts: [first.id, second.id],
        at: placePoint(first.frame, overlap.at),
      });
    }
    return findings;
  }

  /** A pocket that opens into the impression would fill with plastic. Those meant for one insert alone are meant to. */
  withImpression(cutters: Cutter[], impression: Blank, core: Instance): Finding[] {
    const box = placeBox(core.frame, impression.box);
    return cutters.flatMap(({ instance, forms }): Finding[] => {
      if (instance.item.rank <= core.item.rank) return [];
      const frame = relativeFrame(core.frame, instance.frame);
      const breach = forms
        .filter((placed) => placed.form.only === undefined && boxesOverlap(placed.box, box, FACET_NOISE))
        .map(({ form }) =>
          this.overlap(keyOf(impression.key, form, frame), (kernel) =>
            impression.make(kernel).intersect(formSolid(kernel, { form, frame })),
          ),
        )
        .find((overlap) => overlap.volume > 0);
      if (!breach) return [];
      const message = `The pocket for ${instance.name} breaks into the impression by ${volume(breach.volume)}. Move or shorten it.`;
      return [
        { severity: "error", code: "breach", message, parts: [instance.id], at: placePoint(core.frame, breach.at) },
      ];
    });
  }

  private overlap(key: string, intersect: (kernel: Kernel) => Solid): Overlap {
    return this.overlaps.get(key, () =>
      withKernel((kernel) => {
        // Twice the volume over the area is a sheet's thickness.
        const pieces = intersect(kernel)
          .decompose()
          .filter((piece) => (2 * piece.volume()) / piece.surfaceArea() > FACET_NOISE);
        return {
          volume: pieces.reduce((sum, piece) => sum + piece.volume(), 0),
          at: pieces.length > 0 ? boxCentre(pieces[0].boundingBox()) : [0, 0, 0],
        };
      }),
    );
  }
}

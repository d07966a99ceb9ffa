import { comment } from "./iso.ts";
import { headerOf, type Post } from "./post.ts";
import { decimal } from "./words.ts";

const stop = (text: string) => [comment("Stop", text), "M0"];

/**
 * Wire machines each have their own codes for threading and for the generator, so this stops for the operator instead.
 * The path is that of the wire's middle.
 */
export const wire: Post = (listing) =>
  [
    ...headerOf(listing).map((entry) => comment(...entry)),
    comment("Note", "the wire's offset is in the path. Use no compensation."),
    "G21 G17 G40 G54 G90 G94",
    ...listing.steps.flatMap(({ name, feed, moves }) => {
      const [start, ...rest] = moves.filter(({ motion }) => motion !== "rapid");
      const place = ({ to: [x, y] }: typeof start) => `X${decimal(x)} Y${decimal(y)}`;
      return [
        comment("Operation", name),
        `G0 ${place(start)}`,
        ...stop("thread the wire through the start hole, and set the first cut."),
        `F${decimal(feed)}`,
        ...rest.flatMap((move) =>
          move.motion === "entry"
            ? [...stop("secure the slug."), `G1 ${place(move)}`, ...stop("take the slug out, and set the skim cut.")]
            : `G1 ${place(move)}`,
        ),
        ...stop("cut the wire."),
      ];
    }),
    "M30",
    "",
  ].join("\n");

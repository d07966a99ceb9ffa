import type { Box, Tool } from "@toolroom/model";
import type { Speeds } from "../cutting-data.ts";
import type { Move } from "../toolpath.ts";

/** One operation's moves. The first and the last are rapids to the safe height. */
export interface Section extends Speeds {
  name: string;
  tool: Tool;
  moves: Move[];
}

/** A program before it is put into any control's words. Names are as people typed them. */
export interface Listing {
  name: string;
  stock: Box;
  tools: Tool[];
  sections: Section[];
}

/** One control's dialect. */
export type Post = (listing: Listing) => string;

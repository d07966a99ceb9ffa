import { linuxcnc } from "./linuxcnc.ts";
import type { Post } from "./post.ts";

export const POSTS = ["linuxcnc"] as const;
export type PostName = (typeof POSTS)[number];

export const POST_BY_NAME: Record<PostName, Post> = { linuxcnc };

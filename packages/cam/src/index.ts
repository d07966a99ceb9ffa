export { machine } from "./machine.ts";
export { POSTS, type PostName } from "./posts/index.ts";

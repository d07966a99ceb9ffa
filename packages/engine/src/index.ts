export { machine, POSTS } from "@toolroom/cam";
export { fileSlug } from "@toolroom/formats";
export { type BuildOptions, Superseded } from "./build.ts";
export { createEngine, type Engine, type ProposeOptions } from "./engine.ts";
export { type BuildFolder, buildFolder } from "./folder.ts";
export { type Assets, assetHash } from "./product.ts";

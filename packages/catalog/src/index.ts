export { type BaseChoice, baseObjects, DEFAULT_BASE_TYPE, findBase, findFamily } from "./bases.ts";
export { nameOrGrade } from "./grade-file.ts";
export { loadCatalog } from "./load.ts";
export { MAX_PRICES_BYTES, readPriceFile, readPrices } from "./prices.ts";
export { MAX_UPLOAD_BYTES, readUpload } from "./upload.ts";

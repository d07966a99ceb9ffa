export { ResultCache, resultKind } from "@toolroom/model/cache";

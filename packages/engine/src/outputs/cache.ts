export { threadCache as outputCache } from "@toolroom/model/cache";

/** Allowed for each solids thread. */
export const SOLIDS_THREAD_BYTES = 1.5 * 2 ** 30;

/** Half of it is for the engine's cache. The rest is for the code, the kernel and the build under way. */
export const SOLIDS_CACHE_BYTES = SOLIDS_THREAD_BYTES / 2;

/** For the main thread's cache: programs, versions under review, and meshes that builds have replaced. */
export const SERVER_CACHE_BYTES = 384 * 2 ** 20;

/** However slow the work has been, news waits no longer than this for it to start again. */
const LONGEST_REST_MS = 200;

/**
 * Returns a function that runs `work`: at once after a quiet spell, and otherwise once for all the calls made
 * meanwhile. Each run is followed by a rest as long as it took, so a crowded room cannot leave a page behind.
 */
export function paced(work: () => void): () => void {
  let [isResting, isDue] = [false, false];
  return function run() {
    isDue = isResting;
    if (isResting) return;
    isResting = true;
    const start = performance.now();
    const wake = () => {
      isResting = false;
      if (isDue) run();
    };
    // Timed from the next task, so that it takes in the panels' redrawing.
    setTimeout(() => setTimeout(wake, Math.min(LONGEST_REST_MS, performance.now() - start)));
    work();
  };
}

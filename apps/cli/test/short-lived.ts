/**
 * Node's flags for the processes of a test run. As Node 20 comes, a third of their time goes into optimising code that
 * will not run long enough to repay it, and on two cores nothing is spare for that. Later ones have no such budget.
 */
export const SHORT_LIVED = process.versions.v8.startsWith("11.")
  ? ["--interrupt-budget=500000", "--max-inlined-bytecode-size=120", "--max-inlined-bytecode-size-cumulative=150"]
  : [];

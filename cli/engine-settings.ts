/** Measured on Node 24. A run is too short to earn back early optimizing, and fresh memory costs more than instructions. */
const COMMON = [
  '--semi-space-growth-factor=1',
  '--no-allocation-site-pretenuring',
  '--no-parallel-scavenge',
  '--no-regexp-tier-up',
];
const BY_RELEASE: Record<string, string[] | undefined> = {
  20: ['--no-turbo-inlining', '--interrupt-budget=200000'],
  24: ['--invocation-count-for-maglev=5000', '--invocation-count-for-turbofan=50000'],
};

/** Other releases keep their defaults. V8 rejects code that was cached under other flags, so load the modules first. */
export function tuneEngine(): void {
  const flags = BY_RELEASE[parseInt(process.versions.node)];
  if (flags) process.getBuiltinModule('node:v8').setFlagsFromString([...COMMON, ...flags].join(' '));
}

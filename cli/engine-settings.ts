const SMALL_YOUNG_HEAP = '--semi-space-growth-factor=1';

/** Measured on Node 24. A run is too short to earn back early optimizing, and fresh memory costs more than instructions. */
const COMMON = [
  SMALL_YOUNG_HEAP,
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

/** For a process that stays: Node 24 would let the space for short-lived objects grow by 100 MB. */
export function keepHeapSmall(): void {
  if (BY_RELEASE[parseInt(process.versions.node)]) {
    process.getBuiltinModule('node:v8').setFlagsFromString(SMALL_YOUNG_HEAP);
  }
}

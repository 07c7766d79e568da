const FLAGS = [
  // A run is over within a second or two, so V8 does not earn back what it spends on optimizing early and on inlining.
  '--no-turbo-inlining',
  '--interrupt-budget=200000',
  // Trees die young, and reusing a small nursery is faster than touching fresh memory.
  '--semi-space-growth-factor=1',
  '--no-allocation-site-pretenuring',
  // So small a nursery is emptied before helper threads wake.
  '--no-parallel-scavenge',
  // Nearly every pattern runs more than once, and would be compiled twice.
  '--no-regexp-tier-up',
];

/**
 * These were measured on Node 20; other releases keep their defaults.
 * V8 rejects bytecode that was made under other flags, so load the modules first.
 */
export function tuneEngine(): void {
  if (!process.versions.node.startsWith('20.')) return;
  process.getBuiltinModule('node:v8').setFlagsFromString(FLAGS.join(' '));
}

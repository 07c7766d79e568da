/** For fewer pages, loading the module costs more than the settings save. */
const PAGES_WORTH_TUNING = 50;

/**
 * A run is over within a second or two, so V8 does not earn back what it spends on optimizing early and on inlining.
 * These settings save about a quarter of a whole version's time. They were measured on Node 20, and an unknown
 * flag prints an error, so other releases keep their defaults.
 */
export function tuneEngineFor(pages: number): void {
  if (pages < PAGES_WORTH_TUNING || !process.versions.node.startsWith('20.')) return;
  process.getBuiltinModule('node:v8').setFlagsFromString('--no-turbo-inlining --interrupt-budget=400000');
}

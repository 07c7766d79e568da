/**
 * A run is over in a fraction of a second, so the time that V8 spends on optimizing, above all on inlining,
 * is not earned back. Without it a check takes about a quarter less time.
 */
export function tuneForShortRuns(): void {
  process.getBuiltinModule('node:v8').setFlagsFromString(process.env.WLF ?? '--no-turbo-inlining');
}

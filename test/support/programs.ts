import { spawnSync } from 'node:child_process';

/** The path of a program that some tests need. Without it they are skipped by name, except where no skip is allowed. */
export function optionalProgram(name: string, what: string) {
  const path = spawnSync('sh', ['-c', `command -v ${name}`], { encoding: 'utf8' }).stdout.trim();
  if (path) return path;
  if (process.env.WIKILINT_NO_SKIPS) throw new Error(`${name} is not installed, and no test may be skipped.`);
  process.stderr.write(`Skipped, as ${name} is not installed: the tests of ${what}.\n`);
  return undefined;
}

import { readFileSync } from 'node:fs';
import { DEFAULT_SETTINGS, readSettings, type Settings } from '../settings/settings.js';
import { causeOf, InputError } from '../util/errors.js';
import { ancestry, childOf, isWithin, parentOf, relativeTo } from '../util/paths.js';
import type { Source } from '../workspace/source.js';
import { decode } from './codec.js';

const SETTINGS_FILE = 'wikilint.config.json';

export interface LoadedSettings {
  settings: Settings;
  isIgnored: (path: string) => boolean;
}

/** The nearest settings file in or above a folder, within its repository. */
export function findSettingsFile(source: Source, folder: string): string | undefined {
  for (const ancestor of ancestry(folder)) {
    const path = childOf(ancestor, SETTINGS_FILE);
    if (source.kindOf(path)) return path;
    if (source.kindOf(childOf(ancestor, '.git'))) break;
  }
  return undefined;
}

function parseFile(path: string): unknown {
  const text = decode(readFileSync(path))?.source ?? '';
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new InputError(`not valid JSON: ${causeOf(error)}`);
  }
}

async function ignoreTest(globs: readonly string[], folder: string): Promise<LoadedSettings['isIgnored']> {
  if (globs.length === 0) return () => false;
  const { default: picomatch } = await import('picomatch');
  // A glob that names a folder covers all within it.
  const patterns = globs
    .map((glob) => glob.replace(/^\.?\/|\/$/g, ''))
    .flatMap((glob) => (glob ? [glob, `${glob}/**`] : ['**']));
  const matches = picomatch(patterns, { dot: true, nonegate: true, noextglob: true });
  return (path) => isWithin(path, folder) && matches(relativeTo(folder, path));
}

export async function loadSettings(path: string | undefined, workingFolder: string): Promise<LoadedSettings> {
  if (path === undefined) return { settings: DEFAULT_SETTINGS, isIgnored: () => false };
  try {
    const settings = readSettings(parseFile(path));
    return { settings, isIgnored: await ignoreTest(settings.ignore, parentOf(path)) };
  } catch (error) {
    throw new InputError(`${relativeTo(workingFolder, path)}: ${causeOf(error)}`);
  }
}

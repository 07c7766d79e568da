import { distance } from 'fastest-levenshtein';

const LONGEST_NAME = 200;

function digitsOf(name: string): string {
  return name.replace(/\D/g, '');
}

function withinDistance<T>(
  wanted: string,
  items: Iterable<T>,
  nameOf: (item: T) => string,
  limit: number,
): T[][] {
  const byDistance: T[][] = [];
  if (wanted.length > LONGEST_NAME) return byDistance;
  for (const item of items) {
    const name = nameOf(item);
    if (Math.abs(name.length - wanted.length) > limit) continue;
    const steps = distance(wanted, name);
    if (steps <= limit) (byDistance[steps] ??= []).push(item);
  }
  return byDistance.filter(Boolean);
}

/**
 * The one item whose name `wanted` evidently misspells: close, and closer than any other.
 * Names that differ in a number are different things, however alike.
 */
export function evidentMatch<T>(
  wanted: string,
  items: Iterable<T>,
  nameOf: (item: T) => string,
): T | undefined {
  const limit = Math.min(3, Math.floor(wanted.length / 4));
  const [nearest] = withinDistance(wanted, items, nameOf, limit);
  const only = nearest?.length === 1 ? nearest[0] : undefined;
  return only !== undefined && digitsOf(nameOf(only)) === digitsOf(wanted) ? only : undefined;
}

/** The known name that a mistyped one most likely means, for an error message. */
export function nearestName(wanted: string, names: readonly string[]): string | undefined {
  const typed = wanted.toLowerCase();
  const limit = Math.max(2, Math.floor(typed.length / 3));
  const close = withinDistance(typed, names, (name) => name.toLowerCase(), limit)[0]?.[0];
  return close ?? names.find((name) => typed.length > 2 && name.toLowerCase().includes(typed));
}

/** A sentence to append to an error message, or nothing. */
export function didYouMean(wanted: string, names: readonly string[]): string {
  const nearest = nearestName(wanted, names);
  return nearest ? ` Did you mean '${nearest}'?` : '';
}

import type { Job } from '../lint/job.js';
import type { PageResult, Problem } from '../lint/problem.js';
import type { Document } from '../site/index.js';
import { groupBy, remembered } from '../util/collections.js';
import { unlessRefused } from '../util/errors.js';
import { differingParts } from '../util/nearest.js';
import type { Change } from './change.js';
import { Origins } from './origins.js';

/** A problem with the text around it. */
interface Sighting {
  problem: Problem;
  fault: string;
  /** The parts of its line before and after it. */
  lead: string;
  tail: string;
  previousLine: string;
}

const CONTEXT = 200;
const SHORTEST_RECOGNIZABLE_LINE = 40;
const MAX_COMPARED = 50;

function sightings({ text, pageText }: Document, problems: readonly Problem[]): Sighting[] {
  return problems.map((problem) => {
    const { line, column } = pageText.position(problem.start);
    const whole = pageText.line(line);
    return {
      problem,
      fault: text.slice(problem.start, Math.min(problem.end, problem.start + CONTEXT)),
      lead: whole.slice(Math.max(0, column - CONTEXT), column - 1).trimStart(),
      tail: whole.slice(column - 1, column + CONTEXT).trimEnd(),
      previousLine: line > 1 ? pageText.line(line - 1).slice(0, CONTEXT) : '',
    };
  });
}

/** From the surest to the least sure, so that of several like problems the one that was added is left over. */
const LIKENESSES: ((sighting: Sighting) => string)[] = [
  ({ problem, lead, tail, previousLine }) =>
    `${problem.rule}\n${problem.subject}\n${previousLine}\n${lead}\n${tail}`,
  ({ problem, lead, tail }) => `${problem.rule}\n${problem.subject}\n${lead}\n${tail}`,
  ({ problem }) => `${problem.rule}\n${problem.subject}`,
];

/** Whether two long lines with the same fault differ in one short stretch. */
function isSameLineEdited(old: Sighting, current: Sighting): boolean {
  const [left, right] = [old.lead + old.tail, current.lead + current.tail];
  const shared = left.length - differingParts(left, right).parts[0].length;
  return (
    shared >= SHORTEST_RECOGNIZABLE_LINE &&
    shared >= Math.max(left.length, right.length) * 0.7 &&
    old.problem.message === current.problem.message
  );
}

/** Pairs each current problem with at most one old one, wherever either stands, and gives those left over. */
function unpaired(old: Sighting[], current: Sighting[]): Problem[] {
  let [left, right] = [old, current];
  for (const likeness of LIKENESSES) {
    const groups = groupBy(left, likeness);
    right = right.filter((sighting) => !groups.get(likeness(sighting))?.pop());
    left = [...groups.values()].flat();
  }
  const byFault = groupBy(left, ({ problem, fault }) => problem.rule + fault);
  const wasEdited = (sighting: Sighting): boolean => {
    const candidates = byFault.get(sighting.problem.rule + sighting.fault) ?? [];
    const index = candidates
      .slice(0, MAX_COMPARED)
      .findIndex((candidate) => isSameLineEdited(candidate, sighting));
    return index >= 0 && candidates.splice(index, 1).length > 0;
  };
  return right.filter((sighting) => !wasEdited(sighting)).map(({ problem }) => problem);
}

/** A filter for a job that keeps only the problems that a change brings. */
export function newProblemsOf(
  change: Change,
  { linter, rules }: Pick<Job, 'linter' | 'rules'>,
): (result: PageResult) => Problem[] {
  const origins = new Origins(change);
  const known = new Map<string, Sighting[]>();
  const oldSightings = (path: string): Sighting[] => {
    const document = change.before.readable(path);
    if (!document) return [];
    // A page that was past the limits had no findings.
    const problems = unlessRefused(() => linter.lint(document, change.before.placeOf(path), rules));
    return sightings(document, problems ?? []);
  };
  return ({ place, document, problems }) => {
    const origin = origins.of(place);
    return origin === undefined
      ? problems
      : unpaired(remembered(known, origin, oldSightings), sightings(document, problems));
  };
}

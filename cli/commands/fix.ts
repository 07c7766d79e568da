import { encode } from '../../src/disk/codec.js';
import { repositoryRootOf } from '../../src/disk/disk.js';
import { replaceFiles } from '../../src/disk/write.js';
import { fixedIn, planFixes, withChanges, type FixPlan, type PageChange } from '../../src/fixers/plan.js';
import { commitSteps, planCommits } from '../../src/git/commits.js';
import { Repository } from '../../src/git/repository.js';
import { checkPages } from '../../src/lint/job.js';
import { printable, printablePath } from '../../src/report/escaping.js';
import { gitPatch } from '../../src/report/patch.js';
import { groupBy } from '../../src/util/collections.js';
import { parentOf, relativeTo } from '../../src/util/paths.js';
import { count } from '../../src/util/wording.js';
import { tuneEngine } from '../engine-settings.js';
import { isTerminal, print, tell, type ExitStatus } from '../output.js';
import { conclude, fails, printReport, reportOf, type ReportFlags } from '../reporting.js';
import { openSession, type Session } from '../session.js';

export interface FixFlags extends ReportFlags {
  unsafe?: boolean;
  diff?: boolean;
  commit?: boolean;
}

const WITHHELD_NAMED = 10;
/** A fix of fewer pages takes long only if one is huge, and then V8's own settings do better. */
const PAGES_WORTH_TUNING = 50;

export async function fix(operands: string[], flags: FixFlags): Promise<ExitStatus> {
  const session = await openSession(operands, flags);
  if (session.job.places.length >= PAGES_WORTH_TUNING) tuneEngine();
  const unsafe = flags.unsafe ?? false;
  if (flags.diff) {
    const plan = planFixes(session.job, unsafe);
    await printPatch(session, plan.changes);
    tellOutcome(session, plan, 'Would fix');
    return conclude(session.job.notices, plan.changes.length > 0);
  }
  const plan = await (flags.commit ? commitFixes : writeFixes)(session, unsafe);
  const report = reportOf({ ...session, job: plan.job }, checkPages(plan.job), flags);
  report.summary.fixed = fixedIn(plan.changes).length;
  if (report.summary.pages > 0 || flags.format !== 'text') printReport(report, flags.format);
  tellOutcome(session, plan, 'Fixed');
  return conclude(session.job.notices, fails(report.summary, flags.failOn));
}

async function writeFixes({ job }: Session, unsafe: boolean): Promise<FixPlan> {
  const plan = planFixes(job, unsafe);
  const failures = await replaceFiles(plan.changes);
  for (const [path, cause] of failures) job.notices.error(path, `not fixed: ${cause}`);
  const changes = plan.changes.filter(({ path }) => !failures.has(path));
  return failures.size > 0 ? { ...plan, changes, job: withChanges(job, changes) } : plan;
}

async function commitFixes({ job, repository, workingFolder }: Session, unsafe: boolean): Promise<FixPlan> {
  const opened =
    repository ?? (await Repository.open(job.places[0] ? parentOf(job.places[0].path) : workingFolder));
  const plan = planCommits(job, unsafe);
  await commitSteps(opened, plan, (subject) => {
    tell(`Committed: ${subject}`);
  });
  return plan;
}

async function printPatch({ workingFolder }: Session, changes: readonly PageChange[]): Promise<void> {
  const toTerminal = isTerminal();
  for (const { path, before, after } of changes) {
    // In a repository `git apply` takes paths from its top, wherever it is run.
    const patch = await gitPatch(
      relativeTo(repositoryRootOf(parentOf(path)) ?? workingFolder, path),
      encode(before),
      encode(after),
    );
    print(toTerminal ? printable(patch.toString().replaceAll('\r\n', '\n')) : patch);
  }
}

function tellOutcome({ workingFolder }: Session, { changes, withheld, job }: FixPlan, verb: string): void {
  const fixed = fixedIn(changes);
  const byRule = [...groupBy(fixed, ({ rule }) => rule)].sort(
    ([, left], [, right]) => right.length - left.length,
  );
  tell(
    fixed.length > 0
      ? `${verb} ${count(fixed.length, 'finding')} in ${count(changes.length, 'file')}:`
      : 'Nothing to fix.',
  );
  for (const [rule, problems] of byRule) tell(`${String(problems.length).padStart(5)}  ${rule}`);
  const held = [...withheld].flatMap(([path, problems]) => problems.map((problem) => ({ path, problem })));
  if (held.length > 0) {
    tell(`Withheld ${count(held.length, 'fix', 'fixes')} that could break the page; mend by hand:`);
  }
  for (const { path, problem } of held.slice(0, WITHHELD_NAMED)) {
    const line = job.workspace.readable(path)?.pageText.position(problem.start).line ?? 1;
    tell(`  ${printablePath(relativeTo(workingFolder, path))}:${line} ${problem.rule}`);
  }
  if (held.length > WITHHELD_NAMED) tell(`  and ${held.length - WITHHELD_NAMED} more`);
}

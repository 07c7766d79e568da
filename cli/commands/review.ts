import type { Repository } from '../../src/git/repository.js';
import { planFixes } from '../../src/fixers/plan.js';
import { checkPages } from '../../src/lint/job.js';
import type { PageResult } from '../../src/lint/problem.js';
import { command, json } from '../../src/report/escaping.js';
import { buildReview, cleanReview, idsIn, type ReviewOptions } from '../../src/review/body.js';
import { committedLines, workingTreeLines, type DiffLines } from '../../src/review/diff-lines.js';
import { GitHubClient } from '../../src/review/github-client.js';
import {
  headOfPullRequest,
  pullRequestFrom,
  type PullRequest,
  type PullRequestFlags,
} from '../../src/review/pull-request.js';
import { threadsOn, type Thread } from '../../src/review/threads.js';
import { InputError } from '../../src/util/errors.js';
import { count } from '../../src/util/wording.js';
import { print, tell, type ExitStatus } from '../output.js';
import { conclude, fails, fixArguments, printReport, reportOf, type ReportFlags } from '../reporting.js';
import { openSession, type Session } from '../session.js';

export interface ReviewFlags extends Omit<ReportFlags, 'format'>, PullRequestFlags {
  since: string;
  post?: boolean;
}

/** More in one review risks GitHub's abuse limits. */
const MAX_POSTED_COMMENTS = 30;

export async function review(operands: string[], flags: ReviewFlags): Promise<ExitStatus> {
  const pullRequest = flags.post ? pullRequestFrom(flags, process.env) : undefined;
  const session = await openSession(operands, flags);
  const repository = session.repository as Repository;
  const results = checkPages(session.job);
  const report = reportOf(session, results, flags);
  const eventHead = headOfPullRequest(process.env);
  const knownHead = eventHead === undefined ? undefined : await repository.commitOf(eventHead);
  const head = knownHead ?? (await repository.commitOf('HEAD'));
  if (!head) throw new InputError('a review needs a commit; commit the change first.');
  const lines =
    (pullRequest ?? knownHead)
      ? await committedLines(repository, flags.since, head)
      : await workingTreeLines(repository, await repository.mergeBase(flags.since));
  const threads = threadsOf(session, results, lines, repository.root);
  const options = { commit: eventHead ?? head, fixCommand: command(fixArguments(session, flags)) };
  if (!pullRequest) print(`${json(buildReview(threads, options) ?? cleanReview(options.commit), 2)}\n`);
  else {
    await post(pullRequest, threads, options).catch((error: unknown) => {
      // The findings still reach the pull request, as annotations.
      printReport(report, 'github');
      throw error;
    });
  }
  return conclude(session.job.notices, fails(report.summary, flags.failOn));
}

function threadsOf(
  { job }: Session,
  results: readonly PageResult[],
  lines: DiffLines,
  root: string,
): Thread[] {
  const faulty = results.filter(({ problems }) => problems.length > 0);
  const { changes } = planFixes({ ...job, places: faulty.map(({ place }) => place) }, true);
  const changeByPath = new Map(changes.map((change) => [change.path, change]));
  return faulty.flatMap((result) =>
    threadsOn(result, changeByPath.get(result.place.path), lines.get(result.place.path) ?? [], root),
  );
}

async function post(
  pullRequest: PullRequest,
  threads: readonly Thread[],
  options: ReviewOptions,
): Promise<void> {
  const client = new GitHubClient(pullRequest, (seconds) => {
    tell(`GitHub's rate limit is reached; waiting ${count(seconds, 'second')}.`);
  });
  const told = new Set(threads.length > 0 ? (await client.earlierBodies()).flatMap(idsIn) : []);
  const body = buildReview(threads, { ...options, told, maxComments: MAX_POSTED_COMMENTS });
  if (body) await client.post(body);
  const reason =
    threads.length > 0 ? 'Every finding is on the pull request already' : 'The change brings no finding';
  tell(
    body
      ? `Posted a review with ${count(body.comments.length, 'comment')}.`
      : `${reason}; nothing was posted.`,
  );
}

import { causeOf, InputError } from '../util/errors.js';
import type { Review } from './body.js';
import type { PullRequest } from './pull-request.js';

const MAX_ATTEMPTS = 4;
const LONGEST_WAIT_SECONDS = 300;
const TIMEOUT_MS = 60_000;
const MAX_PAGES = 200;

const ADVICE: Record<number, string> = {
  401: 'Check that the token is valid and has not expired.',
  403: "The token needs 'pull-requests: write'. On a pull request from a fork it is read-only: use 'wikilint check --since REF --format github' there.",
  404: 'Check the repository, the number of the pull request, and that the token can see them.',
  422: "Check out the pull request's last commit with no local edits, and give its base branch to --since.",
};

/** How long a rate-limited answer asks us to wait, or nothing if it is another refusal. */
export function secondsToWait(
  status: number,
  headers: Headers,
  body: string,
  now: number,
): number | undefined {
  if (status !== 403 && status !== 429) return undefined;
  const seconds = (header: string): number | undefined =>
    /^\d+$/.test(headers.get(header) ?? '') ? Number(headers.get(header)) : undefined;
  const reset = seconds('x-ratelimit-remaining') === 0 ? seconds('x-ratelimit-reset') : undefined;
  const untilReset = reset === undefined ? undefined : Math.max(1, Math.ceil(reset - now / 1000));
  return (
    seconds('retry-after') ?? untilReset ?? (status === 429 || /rate limit/i.test(body) ? 60 : undefined)
  );
}

export class GitHubClient {
  constructor(
    private readonly pullRequest: PullRequest,
    private readonly onWait: (seconds: number) => void,
  ) {}

  /** The text of every review and review comment on the pull request. */
  async earlierBodies(): Promise<string[]> {
    return [...(await this.bodiesOf('comments')), ...(await this.bodiesOf('reviews'))];
  }

  async post(review: Review): Promise<void> {
    await this.request(`${this.pullRequest.url}/reviews`, JSON.stringify(review));
  }

  private async bodiesOf(list: string): Promise<string[]> {
    const bodies: string[] = [];
    let url: string | undefined = `${this.pullRequest.url}/${list}?per_page=100`;
    for (let page = 0; url !== undefined; page++) {
      // The token goes to no other server, whatever an answer says.
      if (page === MAX_PAGES || new URL(url).origin !== new URL(this.pullRequest.url).origin) {
        throw new InputError(
          `GitHub's list of ${list} does not end, or leads to another server; nothing was posted.`,
        );
      }
      const { headers, text } = await this.request(url);
      bodies.push(...bodiesIn(text));
      const next = /<([^>]+)>;\s*rel="next"/.exec(headers.get('link') ?? '')?.[1];
      url = next && new URL(next, url).href;
    }
    return bodies;
  }

  private async request(url: string, body?: string): Promise<{ headers: Headers; text: string }> {
    for (let attempt = 1; ; attempt++) {
      const { status, headers, text } = await this.send(url, body);
      if (status >= 200 && status < 300) return { headers, text };
      const wait = secondsToWait(status, headers, text, Date.now());
      if (wait === undefined || wait > LONGEST_WAIT_SECONDS || attempt === MAX_ATTEMPTS) {
        const advice =
          wait === undefined
            ? (ADVICE[status] ?? 'Try again later.')
            : `The rate limit is reached; run it again in ${wait} seconds.`;
        throw new InputError(
          `GitHub refused the review with status ${status}: ${this.withoutToken(text).slice(0, 300)}\n${advice}`,
        );
      }
      this.onWait(wait);
      await new Promise((resume) => setTimeout(resume, wait * 1000));
    }
  }

  private async send(
    url: string,
    body: string | undefined,
  ): Promise<{ status: number; headers: Headers; text: string }> {
    const headers = {
      accept: 'application/vnd.github+json',
      authorization: `Bearer ${this.pullRequest.token}`,
      'content-type': 'application/json',
      'user-agent': 'eiffel-wikilint',
      'x-github-api-version': '2022-11-28',
    };
    try {
      const response = await fetch(url, {
        method: body ? 'POST' : 'GET',
        headers,
        body,
        redirect: 'manual',
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      return { status: response.status, headers: response.headers, text: await response.text() };
    } catch (error) {
      const cause = this.withoutToken(causeOf(error instanceof Error && error.cause ? error.cause : error));
      throw new InputError(
        `cannot reach ${new URL(url).origin}: ${cause}. Check the network and GITHUB_API_URL.`,
      );
    }
  }

  private withoutToken(text: string): string {
    return text.replaceAll(this.pullRequest.token, '***');
  }
}

function bodiesIn(answer: string): string[] {
  try {
    return (JSON.parse(answer) as { body?: unknown }[]).map(({ body }) =>
      typeof body === 'string' ? body : '',
    );
  } catch {
    throw new InputError("the server's answer is not a list from GitHub's API; check GITHUB_API_URL.");
  }
}

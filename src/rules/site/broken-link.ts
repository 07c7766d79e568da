import { replace, unsafe } from '../../edits/edit.js';
import type { Header, Link } from '../../parser/index.js';
import type { Pages, Site, SitePage } from '../../site/index.js';
import { oncePer, remembered, sole } from '../../util/collections.js';
import { evidentMatch } from '../../util/nearest.js';
import { quote } from '../../util/wording.js';
import { defineRule, type Page, type Verdict } from '../rule.js';
import { fitsAsTarget, percentDecoded, withoutSeries } from '../link-targets/headings.js';
import { maySearch } from '../link-targets/search-limit.js';

const UUID_ADDRESS = /^\/doc\/uuid\/([\w-]+)$/;

export const brokenLink = defineRule({
  name: 'broken-link',
  group: 'site',
  summary: 'A link to a title, uuid or file that the version does not have',
  description:
    'The unsafe fix takes the one close title. A title that differs only in case or in percent-escapes is a warning, ' +
    'as a click may still arrive. Of `[[/doc/…]]` addresses, only those with an unknown uuid are reported, as warnings.',
  fixes: 'unsafe',
  checksTemplates: true,
  examples: [
    { text: 'See [[Dooors|the doors]].', fixed: 'See [[Doors|the doors]].', unsafe: true },
    { text: 'See [[uuid:00000000-0000-4000-8000-00000000dead|this]] and [[file:wiring.pdf|that]].' },
  ],
  ignores: ['See [[Doors]], [[wp:Elevator]] and [[file:plan.pdf|the plan]].'],
  check(page) {
    const checkLink = (link: Link): void => {
      const site = link.target ? page.site : undefined;
      const verdict = site && judge(page, site, link);
      if (verdict && !link.target.includes('{{{')) page.report(link.targetSpan, verdict);
    };
    const { linksByKind } = page.tree;
    linksByKind.page.forEach(checkLink);
    linksByKind.uuid.forEach(checkLink);
    linksByKind.file.forEach(checkLink);
  },
});

function judge(page: Page, site: Site, link: Link): Verdict | undefined {
  const { kind, target } = link;
  if (kind === 'file') return missingFile(site, link);
  const uuid = kind === 'uuid' ? target : target[0] === '/' ? UUID_ADDRESS.exec(target)?.[1] : undefined;
  if (uuid !== undefined) {
    if (site.pages.withUuid(uuid).length > 0) return undefined;
    return {
      message: `No page has the uuid ${quote(uuid)}, so the link leads to an error page; link to a title.`,
      doubtful: kind === 'page',
    };
  }
  return target[0] === '/' || site.pages.resolve(target).length > 0
    ? undefined
    : missingPage(page, site.pages, link);
}

function missingFile(site: Site, { target, targetSpan }: Link): Verdict | undefined {
  if (target.includes('/') || site.downloads.includes(target)) return undefined;
  const close = evidentMatch(target.toLowerCase(), site.downloads, (name) => name.toLowerCase());
  return {
    message: `No file ${quote(target)} in a _files folder, so the link is dead; ${close ? `did you mean ${quote(close)}?` : 'add the file.'}`,
    fix: close === undefined ? undefined : unsafe(replace(targetSpan, close)),
  };
}

function titleLetters(title: string): string {
  return percentDecoded(title)
    .toLowerCase()
    .replace(/[\s_:-]+/g, ' ')
    .trim();
}

/** Versions share their pages' headers, so each title's letters are worked out once. */
const lettersOfTitle = oncePer((header: Header) =>
  header.title === undefined ? undefined : titleLetters(header.title),
);

const spellingsOf = oncePer(({ all }: Pages) => all.map(lettersOf));

function lettersOf(page: SitePage): string {
  return lettersOfTitle(page.header) ?? titleLetters(page.title);
}

function closeTitle(pages: Pages, title: string): SitePage | undefined {
  const spellings = spellingsOf(pages);
  const close = evidentMatch(titleLetters(title), spellings, (letters) => letters);
  return close === undefined ? undefined : pages.all[spellings.indexOf(close)];
}

const searches = oncePer((_: Pages) => new Map<string, SitePage | undefined>());

function meantPage(pages: Pages, title: string): SitePage | undefined {
  return remembered(
    searches(pages),
    title,
    () => closeTitle(pages, title) ?? sole(pages.resolve(withoutSeries(title))),
  );
}

function missingPage(page: Page, pages: Pages, link: Link): Verdict {
  const { target } = link;
  if (/^https?:\/\//.test(target)) {
    return {
      message: 'The site takes this address for a page title; write it in single brackets: [address label].',
    };
  }
  const close = maySearch(page) ? meantPage(pages, target)?.title : undefined;
  if (close === undefined) {
    return {
      message: `No page is titled ${quote(target)}, so the link is dead; link to a page that exists.`,
    };
  }
  const doubtful = percentDecoded(target).toLowerCase() === close.toLowerCase();
  return {
    message: `No page is titled ${quote(target)}, so the link ${doubtful ? 'may be' : 'is'} dead; did you mean ${quote(close)}?`,
    fix: fitsAsTarget(close) ? unsafe(replace(link.targetSpan, close)) : undefined,
    doubtful,
  };
}

import { replace, safe, unsafe, type Edit } from '../../fixers/edit.js';
import { anchorId, type Anchor, type Link, type Span } from '../../parser/index.js';
import { isTemplateFile, type Document, type SitePage } from '../../site/index.js';
import { quote } from '../../util/wording.js';
import { defineRule, type Page, type Verdict } from '../rule.js';
import { closeAnchor, headingLineKeys, movedHeading } from '../support/anchor-search.js';
import {
  anchorsByKey,
  fitsInLink,
  headingKey,
  percentDecoded,
  plainHeading,
  sameAnchor,
} from '../support/headings.js';

/** A link whose fragment its target lacks. */
interface DeadLink {
  link: Link;
  fragment: string;
  span: Span;
  document: Document;
  /** Nothing for a link within the page. */
  target: SitePage | undefined;
}

export const brokenAnchor = defineRule({
  name: 'broken-anchor',
  group: 'site',
  summary: 'A link to a heading that its target does not have',
  description:
    'The link lands at the top of the page. If one heading differs only in case, spacing or markup, the fix is safe. ' +
    "Unsafe fixes take the one close heading, the heading that the link's label names, or the one other page that has the heading.",
  fixes: 'both',
  checksTemplates: true,
  examples: [
    { text: '[[Doors#safety Edges|edges]]', fixed: '[[Doors#Safety edges|edges]]' },
    { text: '[[Doors#The open state|open]]', fixed: "[[Doors#The ''open'' state|open]]" },
    {
      text: '==Counterweights==\n[[#Counterwieghts|above]]',
      fixed: '==Counterweights==\n[[#Counterweights|above]]',
      unsafe: true,
    },
    {
      text: '[[Doors#Emergency brake|the brake]]',
      fixed: '[[Motors#Emergency brake|the brake]]',
      unsafe: true,
    },
    { text: '[[Doors#Colours|colours]]' },
  ],
  ignores: ['[[Doors#Safety_edges|edges]] and [[#foot|below]] <span id="foot"></span>'],
  check(page) {
    for (const link of page.tree.links) {
      const dead = link.fragment?.trim() ? deadLink(page, link, link.fragment) : undefined;
      if (dead) page.report(dead.span, { ...advise(page, dead), subject: `${link.target}#${dead.fragment}` });
    }
  },
});

function reaches(document: Document, link: Link, fragment: string): boolean {
  // Only the fragments of page links are encoded as the headings are.
  const id = link.kind === 'page' ? anchorId(fragment) : fragment;
  return document.anchors.has(id) || document.anchors.has(percentDecoded(id)) || id.toLowerCase() === 'top';
}

function deadLink(page: Page, link: Link, fragment: string): DeadLink | undefined {
  const span = { start: link.targetSpan.end + 1, end: link.targetSpan.end + 1 + fragment.length };
  if (fragment.includes('{{{')) return undefined;
  if (!link.target && (link.kind === 'page' || link.kind === 'external')) {
    if (reaches(page.document, link, fragment) || !page.served || isTemplateFile(page.name)) return undefined;
    return { link, fragment, span, document: page.document, target: undefined };
  }
  if (link.kind !== 'page' && link.kind !== 'uuid') return undefined;
  const targets =
    (link.kind === 'page' ? page.site?.pages.resolve(link.target) : page.site?.pages.withUuid(link.target)) ??
    [];
  const [target] = targets;
  if (!target || targets.some(({ document }) => reaches(document, link, fragment))) return undefined;
  return { link, fragment, span, document: target.document, target };
}

/** The edit that points the link at an anchor, if a link of its kind can name it. */
function pointAt({ link, span, fragment }: DeadLink, anchor: Anchor): Edit | undefined {
  if (link.kind !== 'page') return /[\s|[\]]/.test(anchor.id) ? undefined : replace(span, anchor.id);
  if (!fitsInLink(anchor.name) || anchorId(anchor.name) !== anchor.id) return undefined;
  const usesUnderscores = fragment.includes('_') && !fragment.includes(' ');
  return replace(span, usesUnderscores ? anchor.name.replace(/_?[ \t]+/g, '_') : anchor.name);
}

function advise(page: Page, dead: DeadLink): Verdict {
  const { fragment, document, target, link } = dead;
  const missing = `No heading ${quote(fragment)} on ${target ? quote(target.title) : 'this page'}`;
  const effect = target ? 'The link lands at the top.' : 'The link goes nowhere.';
  const suggest = (anchor: Anchor, make: typeof safe): Verdict => {
    const edit = pointAt(dead, anchor);
    const advice = edit
      ? `did you mean ${quote(edit.text)}?`
      : `no link can name ${quote(anchor.name)}, so add <span id="…"></span> there.`;
    return { message: `${missing}; ${advice} ${effect}`, fix: edit && make(edit) };
  };
  const same = sameAnchor(document, fragment);
  if (same) return suggest(same, safe);
  const key = headingKey(fragment);
  if (anchorsByKey(document).has(key))
    return { message: `${missing}; several differ from it only in case or markup, so choose one. ${effect}` };
  if (headingLineKeys(document).has(key))
    return {
      message: `${missing}, as the site does not read that line as a heading; mend the line. ${effect}`,
    };
  const mayGuess = page.maySuggest();
  const close = mayGuess ? closeAnchor(document, fragment) : undefined;
  if (close) return suggest(close, unsafe);
  const moved =
    mayGuess && target && link.kind === 'page' && page.site
      ? movedHeading(page.site.pages, target, fragment)
      : undefined;
  const edit = moved && fitsInLink(moved.page.title) ? pointAt(dead, moved.anchor) : undefined;
  if (moved && edit) {
    return {
      message: `${missing}; it is on ${quote(moved.page.title)}, so link there. ${effect}`,
      fix: unsafe(replace(link.targetSpan, moved.page.title), edit),
    };
  }
  const label = link.label ? plainHeading(page.slice(link.label)).replace(/^\W+|\W+$/g, '') : '';
  const labelled = mayGuess && label ? sameAnchor(document, label) : undefined;
  return labelled
    ? suggest(labelled, unsafe)
    : { message: `${missing}; name a heading that exists, or drop the fragment. ${effect}` };
}

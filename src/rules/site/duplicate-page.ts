import type { SitePage } from '../../site/index.js';
import { quote } from '../../util/wording.js';
import { defineRule } from '../rule.js';

export const duplicatePage = defineRule({
  name: 'duplicate-page',
  group: 'site',
  summary: 'A uuid or a title that two pages of a version share',
  description:
    'Links reach only one of the pages. A shared title is a warning, since pages in two books can both be read.',
  fixes: 'none',
  examples: [
    { text: '[[Property:title|Doors]]' },
    { text: '[[Property:uuid|00000000-0000-4000-8000-000000000001]]' },
  ],
  ignores: ['[[Property:title|Cables]]'],
  check(page) {
    const { properties, title, uuid } = page.document.header;
    const pages = title === undefined && uuid === undefined ? undefined : page.site?.pages;
    if (!pages) return;
    const report = (property: string, sharers: readonly SitePage[] | undefined, advice: string): void => {
      const other = sharers?.find(({ name }) => name !== page.name);
      const span = other && properties.findLast(({ name }) => name.toLowerCase() === property);
      if (!other || !span) return;
      const message = `${other.name} has the same ${property}, ${quote(span.value)}, so links reach only one of the two; ${advice}.`;
      page.report(span, { message, doubtful: property === 'title' });
    };
    if (uuid?.trim()) report('uuid', pages.withUuid(uuid), 'give the newer page another');
    if (title !== undefined) report('title', pages.withTitle(title), 'retitle one, or link by uuid');
  },
});

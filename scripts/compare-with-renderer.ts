// Holds the parser against the site's renderer: npm run compare -- VERSION_FOLDER HTML_FOLDER
// HTML_FOLDER mirrors the version, with links left unresolved as wiki:NAME, image:NAME and file:NAME.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { anchorId, closest, PageText, parseTree, type Link, type Tree } from '../src/parser/index.js';

type Facts = Record<'code' | 'links' | 'anchors', string[]>;

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"' };

function captures(html: string, pattern: RegExp): string[] {
  return Array.from(html.matchAll(pattern), (match) => match.at(-1) ?? '');
}

function renderedFacts(html: string): Facts {
  const visible = html.replace(/<!--[^]*?-->/g, '');
  const body = visible.replace(/<div class="wiki-toc[^]*?<\/div>/g, '');
  const unescape = (text: string): string =>
    text.replace(/&(lt|gt|amp|quot);/g, (_, name: string) => ENTITIES[name] ?? '');
  return {
    code: captures(body, /<(code|source|e|eiffel)(?: [^>]*)?>([^]*?)<\/\1>/gi).map((code) =>
      unescape(code).trim(),
    ),
    links: captures(
      body,
      /(?:href|<img src)="((?:wiki|image|file):[^\n]*?|\/doc-static\/[^"]*|\/doc\/version\/\w+\/uuid\/[^"]*)"(?: class| border)/g,
    ).map((target) =>
      target
        .replace(/\?raw=.*|#.*/, '')
        .replace(/^\/doc-static\/version\/\w+\//, 'ref:')
        .replace(/^\/doc\/version\/\w+\/uuid\//, 'uuid:'),
    ),
    anchors: captures(body, /<a id="([^"]*)"><\/a><h\d+>/g),
  };
}

function linkTarget({ kind, target }: Link): string[] {
  if (kind === 'page') return target ? [`wiki:${target}`] : [];
  if (kind === 'image' || kind === 'file') return target.includes('/') ? [] : [`${kind}:${target}`];
  return kind === 'ref' || kind === 'uuid' ? [`${kind}:${target}`] : [];
}

function parsedFacts(text: string, tree: Tree): Facts {
  const codes = tree.codes.filter(
    (code) => !closest(code, (node) => node.type === 'link' && node.kind === 'image'),
  );
  return {
    code: codes.map(({ content }) => text.slice(content.start, content.end).trim()),
    links: tree.links.flatMap(linkTarget),
    anchors: tree.headings.map(({ title }) => anchorId(title)),
  };
}

function without(items: string[], others: string[]): string[] {
  const left = [...others];
  return items.filter((item) => !left.includes(item) || !left.splice(left.indexOf(item), 1));
}

function filesEndingIn(folder: string, ending: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(ending));
}

function readPage(path: string): { facts: Facts; tree: Tree } {
  const { text } = new PageText(readFileSync(path, 'utf8'));
  const tree = parseTree(text);
  return { facts: parsedFacts(text, tree), tree };
}

const [version, htmlFolder] = process.argv.slice(2);
if (!version || !htmlFolder) throw new Error('Usage: npm run compare -- VERSION_FOLDER HTML_FOLDER');
const templateLinks = new Set(
  filesEndingIn(version, '.tpl').flatMap((name) => readPage(join(version, name)).facts.links),
);
const totals = { code: 0, links: 0, anchors: 0, pages: 0, differing: 0 };
for (const name of filesEndingIn(version, '.wiki')) {
  const { facts, tree } = readPage(join(version, name));
  const rendered = renderedFacts(readFileSync(join(htmlFolder, name.replace(/\.wiki$/, '.html')), 'utf8'));
  const lines = (['code', 'links', 'anchors'] as const).flatMap((kind) => {
    totals[kind] += facts[kind].length;
    const siteOnly = without(rendered[kind], facts[kind]).filter((item) => !templateLinks.has(item));
    return [
      ...without(facts[kind], rendered[kind]).map(
        (item) => `  ${kind}, parser only: ${JSON.stringify(item.slice(0, 80))}`,
      ),
      ...siteOnly.map((item) => `  ${kind}, site only: ${JSON.stringify(item.slice(0, 80))}`),
    ];
  });
  totals.pages++;
  if (lines.length === 0) continue;
  totals.differing++;
  console.log(
    [
      `${name} (faults: ${[...new Set(tree.faults.map(({ kind }) => kind))].join(', ') || 'none'})`,
      ...lines,
    ].join('\n'),
  );
}
console.log(totals);

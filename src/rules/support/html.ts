const VOID_TAGS = new Set(['br', 'hr', 'img', 'wbr', 'input', 'col']);
const TAGS = new Set([
  ...VOID_TAGS,
  ...`a abbr address article aside audio b big blockquote button caption center cite code colgroup dd del details dfn div dl
  dt e eiffel em figcaption figure font footer form h1 h2 h3 h4 h5 h6 header i iframe ins kbd label li mark math nav nowiki
  ol p pre q s samp script section small source span strike strong style sub summary sup svg table tbody td tfoot th thead
  tr tt u ul var video`.split(/\s+/),
]);

/** Whether the site or a browser gives the tag a meaning. Any other name is a placeholder or a sample. */
export function isMarkupTag(name: string): boolean {
  return TAGS.has(name.toLowerCase());
}

export function isVoidTag(name: string): boolean {
  return VOID_TAGS.has(name.toLowerCase());
}

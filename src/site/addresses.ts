// Addresses on eiffel.org.

export const SITE_ORIGIN = 'https://www.eiffel.org';

export function titleInAddress(title: string): string {
  return title.replace(/\s/g, '_').replaceAll(':', '-');
}

/** The address of a page within a version, from the site's root. `name` is its path there. */
export function siteAddress(version: string, name: string, title: string): string {
  const [book = '', ...rest] = name.split('/');
  const id = rest.join('/') === 'index.wiki' ? [] : [titleInAddress(title)];
  return `/doc/version/${[version, ...(rest.length > 0 ? [book, ...id] : [])].map(encodeURIComponent).join('/')}`;
}

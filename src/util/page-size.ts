/** The largest real page has 84 kB. */
export const MAX_PAGE_BYTES = 4 * 1024 * 1024;
export const TOO_LARGE = 'it is larger than the page size limit of 4 MiB';

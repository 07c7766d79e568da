export { Document, DocumentPool } from './document.js';
export type { ImageHints } from './images.js';
export { titleKey, type Pages, type SitePage } from './pages.js';
export { Site } from './site.js';
export {
  ADMONITIONS,
  labelLetters,
  STANDARD_TEMPLATES,
  type TemplateDefinition,
  type Templates,
} from './templates.js';
export {
  folderOf,
  isPageFile,
  isServed,
  isTemplateFile,
  titleOf,
  type VersionFiles,
} from './version-files.js';

export { affectedPages } from './affected-pages.js';
export { changeSince, stagedChange } from './change.js';
export { newProblemsOf } from './new-problems.js';
export { Repository } from './repository.js';

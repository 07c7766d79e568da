// Marks the words in which two passages differ, in their text or in their look.
import { diffArrays } from 'diff';
import { element } from './dom.js';

interface Word {
  node: Text;
  start: number;
  end: number;
  key: string;
}

const LOOKS_THAT_COUNT = /^(?:a|code|e|eiffel|em|strong|pre|li|td|th|h\d)$/;
const MAX_CHANGES = 1500;

function wordsIn(root: HTMLElement): Word[] {
  const words: Word[] = [];
  const walk = (parent: Element, look: string): void => {
    for (const node of parent.childNodes) {
      if (node instanceof Element) walk(node, LOOKS_THAT_COUNT.test(node.localName) ? `${look} ${node.localName}` : look);
      if (!(node instanceof Text)) continue;
      for (const { 0: word, index } of node.data.matchAll(/[\p{L}\p{N}_]+|\S/gu)) {
        words.push({ node, start: index, end: index + word.length, key: `${look}:${word}` });
      }
    }
  };
  walk(root, '');
  return words;
}

/** From the last word to the first, as each mark splits its text. Words side by side share a mark. */
function mark(words: readonly Word[]): void {
  const runs: Word[] = [];
  for (const word of words) {
    const last = runs.at(-1);
    if (last?.node === word.node && !word.node.data.slice(last.end, word.start).trim()) last.end = word.end;
    else runs.push({ ...word });
  }
  for (const { node, start, end } of runs.reverse()) {
    const range = new Range();
    range.setStart(node, start);
    range.setEnd(node, end);
    range.surroundContents(element('mark', {}));
  }
}

/** Gives whether it found a difference. */
export function markDifference(before: HTMLElement, after: HTMLElement): boolean {
  const options = { comparator: (left: Word, right: Word) => left.key === right.key, maxEditLength: MAX_CHANGES };
  const changes = diffArrays(wordsIn(before), wordsIn(after), options) ?? [];
  mark(changes.flatMap(({ removed, value }) => (removed ? value : [])));
  mark(changes.flatMap(({ added, value }) => (added ? value : [])));
  return changes.some(({ added, removed }) => added || removed);
}

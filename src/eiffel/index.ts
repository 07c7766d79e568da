export * from './grammar.js';
export { isPlainlyNotEiffel } from './recognition.js';
export { tokenize, type Token, type TokenKind } from './tokens.js';

import type { Row } from './command.ts';
import { splitPair } from './request.ts';
import { Category, Trap } from './trap.ts';

/** Runs query words (without `?`) against a row. The stack starts as endless trues, and all that is left must hold. */
export function matches(row: Row, queries: readonly string[]): boolean {
  const stack: boolean[] = [];
  for (const word of queries) {
    if (word.startsWith('#')) operate(stack, word.slice(1));
    else stack.push(test(row, word));
  }
  return stack.every(Boolean);
}

/** Traps on a malformed query up front, since a menu without rows would never run it. */
export function checkQueries(queries: readonly string[]): void {
  if (queries.some((word) => word.startsWith('#') && !/^#[\d!&|.]*$/.test(word))) {
    throw new Trap('invalid query operation', Category.argument);
  }
}

/** The value that every matching row must have in `field`, when the query is plain enough to tell. */
export function requiredValue(queries: readonly string[], field: string): string | undefined {
  if (queries.some((word) => /^#.*[^&]/.test(word))) return undefined;
  const word = queries.find((query) => query.startsWith(`${field}=`) || query.startsWith(`=${field}=`));
  return word?.slice(word.indexOf('=', 1) + 1);
}

function test(row: Row, word: string): boolean {
  const operator = /^[-=<>]/.exec(word)?.[0] ?? '';
  const [name, wanted] = splitPair(word.slice(operator.length));
  const value = Object.hasOwn(row, name) ? row[name] : undefined;

  if (operator === '-') return value === undefined;
  if (operator === '' && !word.includes('=')) return value !== undefined;
  if (operator === '<') return value !== undefined && compare(String(value), wanted) < 0;
  if (operator === '>') return value !== undefined && compare(String(value), wanted) > 0;
  if (typeof value === 'boolean') return (value ? ['true', 'yes'] : ['false', 'no']).includes(wanted);
  return String(value ?? '') === wanted;
}

function compare(left: string, right: string): number {
  const difference = magnitude(left) - magnitude(right);
  return Number.isNaN(difference) ? Number(left > right) - Number(left < right) : difference;
}

function magnitude(text: string): number {
  return /^(\d+|\*[\dA-F]+)$/i.test(text) ? Number(text.replace('*', '0x')) : NaN;
}

function operate(stack: boolean[], operations: string): void {
  const pop = (): boolean => stack.pop() ?? true;
  const peek = (depth: number): boolean => stack.at(-1 - depth) ?? true;

  // A dot straight after an index only ends the number.
  for (const { 0: token, index } of operations.matchAll(/\d+\.?|./g)) {
    if (token === '!') stack.push(!pop());
    else if (token === '&') stack.push([pop(), pop()].every(Boolean));
    else if (token === '|') stack.push([pop(), pop()].some(Boolean));
    else if (token === '.') stack.push(peek(0));
    else if (token.endsWith('.') || index + token.length < operations.length) stack.push(peek(parseInt(token, 10)));
    else stack.splice(0, stack.length, peek(Number(token)));
  }
}

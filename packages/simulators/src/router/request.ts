import { parseDuration } from './time.ts';
import { Category, Trap } from './trap.ts';

/** A received sentence, sorted by kind of word. The typed readers trap on a bad value. */
export class Request {
  readonly path: string;
  readonly args = new Map<string, string>();
  /** Without their leading `?`. */
  readonly queries: string[] = [];
  /** Words that are neither argument, query nor tag. */
  readonly strays: string[] = [];
  readonly tag: string | undefined;

  constructor([path = '', ...words]: readonly string[]) {
    this.path = path;
    for (const word of words) {
      if (word.startsWith('=')) this.args.set(...splitPair(word.slice(1)));
      else if (word.startsWith('?')) this.queries.push(word.slice(1));
      else if (word.startsWith('.tag=')) this.tag = word.slice('.tag='.length) || undefined;
      else this.strays.push(word);
    }
  }

  text(name: string): string | undefined {
    return this.args.get(name);
  }

  required(name: string): string {
    const value = this.text(name);
    if (!value) throw new Trap(`missing value(s) of argument(s) ${name}`, Category.argument);
    return value;
  }

  /** A switch such as `=once=`, which is on when merely named. */
  flag(name: string): boolean {
    return this.text(name) === '' || this.boolean(name) === true;
  }

  boolean(name: string): boolean | undefined {
    return this.choice(name, { yes: true, true: true, no: false, false: false });
  }

  choice<T>(name: string, choices: Record<string, T>): T | undefined {
    return this.#parsed(name, (text) => (Object.hasOwn(choices, text) ? choices[text] : undefined));
  }

  count(name: string): number | undefined {
    return this.#parsed(name, (text) => {
      if (text === 'unlimited') return Infinity;
      return /^\d+$/.test(text) ? Number(text) : undefined;
    });
  }

  seconds(name: string): number | undefined {
    return this.#parsed(name, (text) => (text === 'unlimited' ? 0 : parseDuration(text)));
  }

  /** Those of `names` that were sent. */
  pick(names: readonly string[]): Record<string, string> {
    return Object.fromEntries([...this.args].filter(([name]) => names.includes(name)));
  }

  #parsed<T>(name: string, parse: (text: string) => T | undefined): T | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parse(text);
    if (value === undefined) throw new Trap(`invalid value for argument ${name}`, Category.argument);
    return value;
  }
}

/** Splits at the first `=` only, since a value may hold more. */
export function splitPair(text: string): [name: string, value: string] {
  const at = text.indexOf('=');
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

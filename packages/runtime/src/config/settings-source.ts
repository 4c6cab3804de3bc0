import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isRefusal, parseInput } from '@lobbypass/contracts';
import { z } from 'zod';
import { StartupError } from '../startup-error.ts';
import { canonicalKey, LONE_BACKSLASH, parseProperties, type Properties } from './properties.ts';

export const PROPERTIES_FILE = 'application.properties';
const MAX_FILE_BYTES = 1024 * 1024;
/** Names that the file gets by mistake. Notepad adds `.txt`, and Explorer hides it. */
const NEAR_NAMES = [`${PROPERTIES_FILE}.txt`, 'Application.properties', 'application.yml', 'application.yaml'];

export type Environment = Record<string, string | undefined>;

const variableOf = (key: string): string => key.toUpperCase().replaceAll('.', '_');

/** Quotes around a value and a comment after it, which other formats drop and this one keeps. */
export const isDecorated = (text: string): boolean => /^["'“‘].*["'”’]$|\s#/.test(text);

function readFile(path: string): Properties {
  try {
    if (statSync(path).size > MAX_FILE_BYTES) throw new Error('it is larger than 1 MiB');
    return parseProperties(readFileSync(path));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return parseProperties(Buffer.alloc(0));
    throw new StartupError(`Cannot read ${path}: ${message}.`);
  }
}

/** The environment laid over the properties file. Its errors name the key, never the value, which may be a secret. */
export class SettingsSource {
  readonly notices: string[] = [];
  readonly #environment: Environment;
  readonly #file: Properties;
  readonly #asked = new Set<string>();

  constructor(folder: string, environment: Environment) {
    this.#environment = environment;
    this.#file = readFile(join(folder, PROPERTIES_FILE));
    const found = [PROPERTIES_FILE, ...NEAR_NAMES].find((name) => existsSync(join(folder, name)));
    if (found && found !== PROPERTIES_FILE) this.#notice(`${found} is not read. Settings go in ${PROPERTIES_FILE}.`);
  }

  /** Undefined when the key is unset or blank. A blank variable leaves the file's value, so it never lifts a password. */
  text(key: string): string | undefined {
    this.#asked.add(key);
    const text = this.#fromEnvironment(key) ?? this.#fromFile(key);
    if (text !== undefined && isDecorated(text)) {
      this.#notice(`The quotes or # in ${key} are part of its value. Remove them unless that is meant.`);
    }
    return text;
  }

  /** `parse` is a schema, or a function that throws a RangeError whose message continues the key's name. */
  read<T>(key: string, parse: z.ZodType<T> | ((text: string) => T)): T | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    try {
      return parse instanceof z.ZodType ? parseInput(parse, text) : parse(text);
    } catch (error) {
      if (isRefusal(error)) throw this.error(key, error.problem.errors?.[0]?.message ?? 'is not valid');
      throw error instanceof RangeError ? this.error(key, error.message) : error;
    }
  }

  error(key: string, complaint: string): StartupError {
    const origin = this.#fromEnvironment(key) === undefined ? PROPERTIES_FILE : variableOf(key);
    return new StartupError(`The setting ${key} (in ${origin}) ${complaint}.`);
  }

  /** The keys of the file that nothing has asked for. */
  unusedKeys(): string[] {
    return [...this.#file.values.keys()].filter((key) => !this.#asked.has(key));
  }

  #notice(text: string): void {
    if (!this.notices.includes(text)) this.notices.push(text);
  }

  #fromEnvironment(key: string): string | undefined {
    return this.#environment[variableOf(key)]?.trim() || undefined;
  }

  #fromFile(key: string): string | undefined {
    const value = this.#file.values.get(key);
    if (this.#file.contradicted.has(key)) this.#notice(`${key} is in ${PROPERTIES_FILE} twice. The last one counts.`);
    if (!value) return undefined;
    if (value.includes(LONE_BACKSLASH)) throw this.error(key, 'holds a single backslash. Write \\\\, or / in a path');
    if (/[\p{Cc}\uFFFD]/u.test(value))
      throw this.error(key, 'holds a character that cannot be read. Save the file as UTF-8');
    if (this.#file.guessedLetters.some((letter) => value.includes(letter))) {
      this.#notice(`${key} was read as Western European text. If that is wrong, save ${PROPERTIES_FILE} as UTF-8.`);
    }
    return this.#expand(key, value.normalize('NFC')) || undefined;
  }

  /** Spring's `${other.key}` and `${VARIABLE:default}`, one level deep. */
  #expand(key: string, value: string): string {
    return value.replace(/\$\{([\w.-]+)(?::([^}]*))?\}/g, (_match, name: string, fallback: string | undefined) => {
      const other = canonicalKey(name);
      this.#asked.add(other);
      const found = this.#fromEnvironment(other) ?? this.#file.values.get(other) ?? fallback;
      if (found !== undefined && !found.includes('${') && !found.includes(LONE_BACKSLASH)) return found;
      throw this.error(
        key,
        `holds a \${…} that names no plain value. To mean it literally, set ${variableOf(key)} in the environment`,
      );
    });
  }
}

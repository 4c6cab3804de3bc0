import { z } from 'zod';

// The building blocks of every input. They accept values as people and spreadsheets send them ("9100", "TRUE",
// " network ") and refuse whatever could be read in two ways. Each is idempotent, since both ends of the bus parse.

const MAX_ID = 2_147_483_647;
const CONTROL = /[\p{Cc}\p{Cs}\u2028\u2029\uFFFD]/u;
const CONTROL_BUT_LINE_BREAKS = /(?![\t\n])[\p{Cc}\p{Cs}]/u;

const isBlank = (value: unknown): boolean => typeof value === 'string' && value.trim() === '';
const wholeNumberAsText = (value: unknown): unknown => (Number.isSafeInteger(value) ? String(value) : value);
const expected = (what: string): { error: (issue: { input?: unknown }) => string } => ({
  error: (issue) => (issue.input == null ? 'is required' : `must be ${what}`),
});

/** One line of text, trimmed and in NFC. A whole number counts as text, since rooms are often sent as `101`. */
export const line = (maxLength: number): z.ZodType<string> =>
  z.preprocess(
    (value) => (typeof value === 'string' ? value.trim().normalize('NFC') : wholeNumberAsText(value)),
    z
      .string(expected('text'))
      .min(1, 'must not be blank')
      .max(maxLength, `must be at most ${maxLength} characters long`)
      .refine((text) => !CONTROL.test(text), 'must be one line of UTF-8 text, without control characters'),
  );

/** Text that is kept exactly as sent, spaces included. */
export const verbatim = (maxLength: number): z.ZodType<string> =>
  z.preprocess(
    wholeNumberAsText,
    z
      .string(expected('text'))
      .max(maxLength, `must be at most ${maxLength} characters long`)
      .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), 'must not hold control characters'),
  );

/** Several lines of text, with any style of line ending read as LF. */
export const lines = (maxLength: number): z.ZodType<string> =>
  z.preprocess(
    (value) => (typeof value === 'string' ? value.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n') : value),
    z
      .string(expected('text'))
      .max(maxLength, `must be at most ${maxLength} characters long`)
      .refine((text) => text.trim() !== '', 'must not be blank')
      .refine((text) => !CONTROL_BUT_LINE_BREAKS.test(text), 'must not hold control characters'),
  );

export const integer = (min: number, max: number): z.ZodType<number> => {
  const range = `a whole number from ${min} to ${max}`;
  return z.preprocess(
    (value) => (typeof value === 'string' && /^\s*[+-]?\d+\s*$/.test(value) ? Number(value) : value),
    z.int(expected(range)).min(min, `must be ${range}`).max(max, `must be ${range}`),
  );
};

const FLAG_WORDS = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

export const Flag: z.ZodType<boolean> = z.preprocess(
  (value) =>
    typeof value === 'string' || typeof value === 'number'
      ? (FLAG_WORDS.get(String(value).trim().toLowerCase()) ?? value)
      : value,
  z.boolean(expected('true or false')),
);

/** One of a few fixed words, in any case. */
export const oneOf = <const T extends readonly [string, ...string[]]>(words: T): z.ZodType<T[number]> =>
  z.preprocess(
    (value) =>
      typeof value === 'string'
        ? (words.find((word) => word.toLowerCase() === value.trim().toLowerCase()) ?? value)
        : value,
    z.enum(words, expected(`one of ${words.join(', ')}`)),
  );

export const listOf = <T>(item: z.ZodType<T>, maxItems: number): z.ZodType<T[]> =>
  z.array(item, expected('a list')).max(maxItems, `must hold at most ${maxItems} entries`);

/** Omitted, null and blank all mean `fallback`. */
export const orElse = <T, const F extends T | null>(
  schema: z.ZodType<T>,
  fallback: F,
): z.ZodType<T | Extract<F, null>> =>
  z.preprocess(
    (value) => (value === null || isBlank(value) ? undefined : value),
    schema.nullable().default(() => structuredClone(fallback) as never),
  ) as z.ZodType<T | Extract<F, null>>;

/** Omitted, null and blank all mean "not given". */
export const maybe = <T>(schema: z.ZodType<T>): z.ZodOptional<z.ZodType<T | undefined>> =>
  z.preprocess((value) => (value === null || isBlank(value) ? undefined : value), schema.optional()).optional();

export const Id = integer(1, MAX_ID);

/** A reference to an item of `collection`: its id, or its URI on any host. */
export const linkTo = (collection: string): z.ZodType<number> => {
  const uri = new RegExp(`(?:^|/)${collection}/(\\d+)/?(?:\\{.*\\})?$`);
  const what = `an id, or a URI that ends in /${collection}/{id}`;
  return z
    .preprocess(
      (value) => {
        if (typeof value !== 'string') return value;
        const id = uri.exec(value.trim())?.[1] ?? value.trim();
        return /^\d+$/.test(id) ? Number(id) : value;
      },
      z.int(expected(what)).min(1, `must be ${what}`).max(MAX_ID, `must be ${what}`),
    )
    .describe(`An id, or a URI that ends in /${collection}/{id}`);
};

/** A link that is kept when omitted and cleared by null or a blank. */
export const clearableLinkTo = (collection: string): z.ZodOptional<z.ZodType<number | null | undefined>> =>
  z.preprocess((value) => (isBlank(value) ? null : value), linkTo(collection).nullish()).optional();

export const Name = line(100);
export const Username = line(64);
export const Port = integer(1, 65_535);

/** An instant in UTC, as `Date.prototype.toISOString` writes it. */
export const Instant = z.iso.datetime();

export const Day: z.ZodType<string> = z.preprocess(
  (value) => (typeof value === 'string' ? value.trim().replace(/-(\d)(?=-|$)/g, '-0$1') : value),
  z.iso.date(expected('a date such as 2026-12-31')),
);

/** A date and time. Without an offset it is local, and each field says whose local time that is. */
export const DateTimeText: z.ZodType<string> = z.preprocess(
  (value) =>
    typeof value === 'string'
      ? value
          .trim()
          .replace(/^(\d{4}-\d\d-\d\d) (?=\d)/, '$1T')
          .replace(/([+-]\d\d)(\d\d)$/, '$1:$2')
          .replace(/(T\d\d:\d\d)(?=Z|[+-])/, '$1:00')
      : value,
  z.iso.datetime({
    offset: true,
    local: true,
    ...expected('a date and time such as 2026-12-31T11:00 (in a URL, write the + of an offset as %2B)'),
  }),
);

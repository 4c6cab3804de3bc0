import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { parametersBody } from './bodies.ts';
import { parseParameters } from './parameters.ts';

const FORM = 'application/x-www-form-urlencoded';
const NAME = 'Recepción €';
const JSON_TEXT = JSON.stringify({ name: NAME });

const read = (body, type = 'application/json', url = '/') =>
  parametersBody(z.looseObject({})).read({ url, body: Buffer.from(body), headers: { 'content-type': type } });

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le'])('JSON in %s is read with or without a BOM', (encoding) => {
  for (const addBOM of [true, false])
    expect(read(iconv.encode(JSON_TEXT, encoding, { addBOM }))).toEqual({ name: NAME });
});

test('a declared charset is believed, in JSON and in a form', () => {
  const bytes = iconv.encode(JSON_TEXT, 'windows-1252');
  expect(read(bytes, 'application/json; charset="ISO-8859-1"')).toEqual({ name: NAME });
  expect(read('name=Recepci%F3n+%80', `${FORM}; charset=windows-1252`)).toEqual({ name: NAME });
});

test.each([
  ['an undeclared code page', [iconv.encode(JSON_TEXT, 'windows-1252')], 'not valid UTF-8'],
  ['half a UTF-16 character', [iconv.encode(JSON_TEXT, 'utf-16le').subarray(0, -1)], 'not valid UTF-16LE'],
  ['an unknown charset', [JSON_TEXT, 'application/json; charset=base64'], 'charset'],
  ['deep nesting', ['['.repeat(100_000)], '32 levels'],
  ['a list', ['[]'], 'one JSON object'],
  ['JSON labelled as a form', [JSON_TEXT, FORM], 'looks like JSON'],
  ['another media type', [JSON_TEXT, 'text/plain'], 'Content-Type: application/json'],
  ['a parameter in both query and body', ['a=1', FORM, '/?a=2'], 'a must be given only once'],
  ['a bare percent sign', ['a=100%', FORM], '%25'],
  ['an escape that is not UTF-8', ['a=%F1', FORM], 'not valid UTF-8'],
])('%s is refused with its cause', (_, request, message) => {
  expect(() => read(...request)).toThrow(message);
});

test('broken JSON is located, and never quoted', () => {
  expect(() => read('{\n"apiPassword": "secret",\n}')).toThrow(/^The body is not valid JSON on line 3\. [^"]*$/);
});

test('brackets inside text are not nesting', () => {
  const content = '\\"' + '[C'.repeat(100);
  expect(read(JSON.stringify({ content }))).toEqual({ content });
});

test('whatever a client encodes comes back as it was', () => {
  const text = fc.string({ unit: 'grapheme' });
  const property = fc.property(fc.array(fc.tuple(text, text)), (pairs) => {
    expect(parseParameters(new URLSearchParams(pairs).toString())).toEqual(pairs);
  });
  fc.assert(property, { seed: 1 });
});

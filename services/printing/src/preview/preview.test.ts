import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { SITE, VALUES } from '../printing.fixture.ts';
import { isBlack } from '../ticket/bitmap.ts';
import { charsetOf, UNICODE } from '../ticket/charset.ts';
import { printOut } from '../ticket/ticket.fixture.ts';
import { preview } from './preview.ts';

const show = (content: string, values = {}, charset = charsetOf(858)) =>
  preview({ content, logo: undefined, site: SITE, columns: 32, charset }, { ...VALUES, ...values });

test('a preview shows the very dots that print', () => {
  const values = { ssid: 'Sol' };

  const { lines, text, warnings } = show('[R]${user}\n[C][WIFI]\n[CUT]', values);

  const [printed] = printOut('[WIFI]', values).lines;
  const { width, height, data } = PNG.sync.read(Buffer.from(lines[1].src.split(',')[1], 'base64'));
  const dots = Array.from({ length: width * height }, (_, at) => at);
  expect([width, height]).toEqual([printed.width, printed.height]);
  expect(dots.filter((at) => (data[at * 4] === 0) !== isBlack(printed, at % width, Math.floor(at / width)))).toEqual(
    [],
  );
  expect(text).toBe(`${'ann42'.padStart(32)}\n${' '.repeat(13)}[WIFI]\n[CUT]`);
  expect(warnings).toEqual([]);
});

test('it warns once of each likely mistake', () => {
  const { warnings } = show(`\${usr} \${usr} \${constructor} Győr ${'[QR]'.repeat(21)}`);

  expect(warnings.map(({ code, subject }) => `${code} ${subject}`)).toEqual([
    'unknown-variable ${usr}',
    'unknown-variable ${constructor}',
    'outside-code-page ő',
    'missing-variable ${user}',
    'too-many-pictures 20',
  ]);
  expect(warnings[2].message).toContain('prints as "o"');
});

test('a screen shows codes that no printer could', () => {
  expect(show('${user} “ő”', { username: '客室3' }, UNICODE).text).toBe('客室3 “ő”');
});

import { CODE_PAGES, DEFAULT_TICKET } from '@lobbypass/contracts';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { assertPrintable, charsetOf } from './charset.ts';
import { printOut } from './ticket.fixture.ts';

const span = (text: string, ...on: string[]) => ({
  text,
  ...Object.fromEntries(['bold', 'underline', 'wide', 'tall'].map((style) => [style, on.includes(style)])),
});

test("HotSpotWeb's sample ticket comes out as its author meant", () => {
  const sample = [
    '[C][LOGO]',
    '[B][U]HotSpot Infinitel',
    '[L][b][u]',
    '[B]Acceso: [b]${profile}',
    '[B]Nombre: [b]${user}',
    '[B]Clave: [b]${pass}',
    '[R][W][T]Thank you',
    '[CUT]',
  ];

  const { tickets } = printOut(sample.join('\n'), {}, { printer: { bladeGapLines: 4, kanjiMode: true } });

  expect(tickets).toMatchObject([
    {
      cut: true,
      lines: [
        { kind: 'logo', align: 'center', number: 1 },
        { align: 'center', spans: [span('HotSpot Infinitel', 'bold', 'underline')] },
        { align: 'left', spans: [span('Acceso: ', 'bold'), span('1 day')] },
        { align: 'left', spans: [span('Nombre: ', 'bold'), span('ann42')] },
        { align: 'left', spans: [span('Clave: ', 'bold'), span('k7m3xw')] },
        { align: 'right', spans: [span('Thank you', 'wide', 'tall')] },
      ],
    },
  ]);
});

test.each([
  ['an empty line feeds, and one of tags does not', 'a\n\n[B] [C]\nb', {}, 'a\n\nb'],
  ['other brackets and unknown variables print as typed', '[X][cut]${room}${User}', {}, '[X][cut]${room}${User}'],
  ['a line whose variables are ours and empty is left out', 'Until ${until} ${note}\nb', {}, 'b'],
  ['one value keeps the line', 'To ${until}/${note}', { note: '12' }, 'To /12'],
  ["HotSpotWeb's variables always keep it", 'Plan: ${profile}', { profile: '' }, 'Plan:'],
  ['pictures with nothing to show are left out', 'a\n[IMAGE]\n[QR]\n[WIFI]\nb', {}, 'a\nb'],
  ['a value is text', '${note}', { note: '[CUT]${pass}\x1dV\0\nx' }, '[CUT]${pass}V x'],
  ['words wrap', 'Thank you for staying with us at the hotel', {}, 'Thank you for staying with us at\nthe hotel'],
  ['wide characters count double', '[W]Welcome to the hotel', {}, 'Welcome to the\nhotel'],
  ['indents and tabs are kept', '  a\tb', {}, '  a     b'],
  ['a rule fills the line', 'a[W][LINE]b', {}, `a\n${'-'.repeat(32)}\nb`],
  ['a code moves whole', '[W]Username: ${user}', { username: 'Room  3 a' }, 'Username:\nRoom  3 a'],
  ['a code leaves its label', '[W]Password:${pass}', { password: '12345678' }, 'Password:\n12345678'],
  ['a code beyond a line starts on its own', 'U ${user}', { username: 'x'.repeat(34) }, `U\n${'x'.repeat(32)}\nxx`],
  ['accents and € print', 'Señor Ángel, 5 € §1', {}, 'Señor Ángel, 5 € §1'],
  ['other text degrades', '“Győr” – it’s… e\u0301 客', {}, '"Gyor" - it\'s... é ?'],
])('%s', (_, content, values, text) => {
  expect(printOut(content, values).text).toBe(text);
});

test('a code too long for a wide line is narrowed, not broken', () => {
  const { lines } = printOut('[W][T]${user}\n${pass}[CUT]', { username: 'a'.repeat(17) });

  expect(lines.map(({ spans }) => spans)).toEqual([[span('a'.repeat(17), 'tall')], [span('k7m3xw', 'wide', 'tall')]]);
});

test('the tags of a line that is left out still act', () => {
  const { tickets } = printOut('a\n[B][R]${until}[CUT]\nb\n[CUT]\n\n\n');

  expect(tickets).toMatchObject([{ text: 'a' }, { lines: [{ align: 'right', spans: [span('b', 'bold')] }] }]);
});

test('a ticket without [CUT] is fed out to the tear bar', () => {
  const { tickets, lines } = printOut('${user}');

  expect(tickets).toMatchObject([{ text: 'ann42', cut: false }]);
  expect(lines).toHaveLength(5);
});

test.each([
  ['en', 'Europe/Madrid', 93_600, '2 Jul 2026, 00:30\n4 Jul 2026, 11:00\n1 day 2 hours'],
  ['es', 'America/Mexico_City', 1_209_600, '1 jul 2026, 16:30\n4 jul 2026, 3:00\n2 semanas'],
  ['en', 'UTC', 2_592_000, '1 Jul 2026, 22:30\n4 Jul 2026, 09:00\n30 days'],
])('dates and durations follow the site: %s in %s', (language, timeZone, validitySeconds, text) => {
  const values = { validitySeconds, validUntil: '2026-07-04T09:00:00.000Z' };

  expect(printOut('${date}\n${until}\n${validity}', values, { site: { language, timeZone } }).text).toBe(text);
});

test.each(['en', 'es'])('the built-in ticket (%s) has no dangling label', (language) => {
  const { text, tickets } = printOut(DEFAULT_TICKET[language], {}, { site: { language } });

  expect(text).toMatch(/Hotel Sol[^]*\nann42\n[^]*\nk7m3xw\n/);
  expect(text).not.toMatch(/:$|\?|\$/m);
  expect(tickets).toMatchObject([{ cut: true }]);
});

describe('code pages', () => {
  test.each([...CODE_PAGES.keys()])('every character of %i prints as itself', (codePage) => {
    const upper = iconv.decode(Buffer.from(Array.from({ length: 128 }, (_, n) => 128 + n)), `cp${codePage}`);
    const chars = [...upper].filter(charsetOf(codePage)).join('');

    expect(chars.length).toBeGreaterThan(120);
    expect(printOut(chars, {}, { codePage }).text.replaceAll('\n', '')).toBe(chars);
  });

  test("a printer's own table number is used", () => {
    expect(printOut('5 €', {}, { codeTable: 14, printer: { codePages: { 0: 'cp437', 14: 'cp858' } } }).text).toBe(
      '5 €',
    );
    expect(printOut('5 €', {}, { codePage: 437 }).text).toBe('5 EUR');
  });

  test.each(['Győr', 'a\x1bb', 'a\u00a0b', 'a\u00adb', 'e\u0301', '😀'])('the code %j is unprintable', (code) => {
    expect(() => assertPrintable(['Peña€', code], { name: 'Desk', codePage: 858 })).toThrow(/"Desk".*858/);
  });
});

describe('for any ticket', () => {
  const TAGS = '[L] [C] [R] [B] [b] [U] [u] [W] [w] [T] [t] [LOGO] [IMAGE] [LINE] [CUT]'.split(' ');
  const piece = fc.oneof(
    fc.constantFrom(...TAGS, '${note}', '${profile}', '${until}', '${', '}', '[', ']', '\n', '\n', ' ', '\t'),
    fc.string({ maxLength: 40, size: 'max' }),
    fc.string({ unit: 'binary', maxLength: 5 }),
  );
  const content = fc.array(piece, { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''));
  const columns = fc.integer({ min: 16, max: 96 });
  const holds = (property) => fc.assert(property, { seed: 9100, numRuns: 300 });

  test('the paper shows exactly the layout, and the printer meets nothing that it does not know', () => {
    holds(
      fc.property(content, content, columns, (text, note, columns) => {
        const { layout, lines, ...paper } = printOut(`${text}\n[CUT]`, { note, profile: note }, { columns });

        const texts = (all) => all.filter(({ kind }) => kind === 'text').map(({ align, spans }) => ({ align, spans }));
        expect(texts(lines)).toEqual(texts(layout));
        expect([...paper.unknownCommands, ...paper.ignoredCommands]).toEqual([]);
      }),
    );
  });

  test('no value cuts, styles or aligns', () => {
    holds(
      fc.property(content, (note) => {
        const { tickets, lines } = printOut('${note}\nend\n[CUT]', { note });

        expect(tickets).toHaveLength(1);
        for (const line of lines) {
          expect(line).toMatchObject({ kind: 'text', align: 'left', spans: line.spans.map(({ text }) => span(text)) });
        }
      }),
    );
  });

  test('a code that fits a narrow line is on one line, unaltered', () => {
    const code = fc.string({ unit: fc.constantFrom(...'ab Z9ñ€[]${}-'), minLength: 1, maxLength: 16, size: 'max' });
    holds(
      fc.property(content, content, code, columns, (before, after, password, columns) => {
        const { lines } = printOut(`${before}\${pass}${after}`, { password }, { columns });

        expect(lines.some(({ text }) => text?.includes(password))).toBe(true);
      }),
    );
  });

  test('wrapping loses nothing but spaces', () => {
    const prose = fc.string({ unit: fc.constantFrom(...'abcdef  \n'), size: 'large' });
    holds(
      fc.property(prose, columns, fc.constantFrom('', '[W]'), (text, columns, tag) => {
        expect(printOut(tag + text, {}, { columns }).text.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
      }),
    );
  });
});

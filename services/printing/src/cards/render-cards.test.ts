import { execFileSync } from 'node:child_process';
import { chooseTicket, DEFAULT_TICKET, listBatchTickets, renderCards } from '@lobbypass/contracts';
import { handle } from '@lobbypass/runtime';
import { describe, expect, test } from 'vitest';
import { findProgram, lacks } from '../../../../test/support/processes.ts';
import { runForTest } from '../../../../test/support/services.ts';
import { printing } from '../index.ts';
import { answering, lacksZbar, pngOf, scan, scratchFile, SITE, ticketOf, VALUES } from '../printing.fixture.ts';

const LOGIN = 'http://wifi.example/login';
const numbered = (count: number) =>
  Array.from({ length: count }, (_, n) => ({ username: `user${n}x`, password: `pass${n}x`, loginUrl: LOGIN }));

async function cardsFor(vouchers, ticket, paper = 'A4') {
  const all = vouchers.map((values, index) => ({ voucher: index + 1, values: { ...VALUES, ...values } }));
  const { ask } = await runForTest([
    answering('settings', [handle(chooseTicket, () => ({ site: SITE, ticket }))]),
    answering('usermanager', [
      handle(listBatchTickets, ({ after, limit }) => ({ site: 1, tickets: all.slice(after, after + limit) })),
    ]),
    printing,
  ]);
  const { pdfBase64 } = await ask(renderCards, { batch: 1, paper });
  return scratchFile('cards.pdf', Buffer.from(pdfBase64, 'base64'));
}

const pagesOf = (pdf: string) => execFileSync('pdftotext', ['-raw', pdf, '-']).toString().split('\f').slice(0, -1);

describe.skipIf(lacks('poppler-utils', findProgram('pdftoppm')) || lacksZbar())('PDF cards', () => {
  test.each([
    ['A4', /595\.28 x 841\.89/],
    ['Letter', /612 x 792/],
  ])('on %s, every voucher has one whole card, in order', async (paper, size) => {
    const pdf = await cardsFor(numbered(520), ticketOf('[C]${user}\n[LINE]\n\n\n${pass}\n[CUT]'), paper);

    const pages = pagesOf(pdf).map((page) => page.match(/(user|pass)\d+x/g));
    expect(pages.flat()).toEqual(numbered(520).flatMap(({ username, password }) => [username, password]));
    expect(pages.length).toBeGreaterThan(1);
    expect(pages.filter((codes) => codes.length % 2 !== 0)).toEqual([]);
    expect(execFileSync('pdfinfo', [pdf]).toString()).toMatch(size);
  });

  test("a scanner reads each card's QR code", async () => {
    const logo = pngOf(200, 60, (x) => [x, x, x, 255]);
    const pdf = await cardsFor(numbered(4), ticketOf(DEFAULT_TICKET.en, logo));

    const page = execFileSync('pdftoppm', ['-r', '150', '-gray', '-singlefile', pdf], { maxBuffer: 2 ** 24 });
    expect(scan(page).toSorted()).toEqual([0, 1, 2, 3].map((n) => `${LOGIN}?username=user${n}x&password=pass${n}x`));
  });

  test('codes are exact beyond Latin-1, and refused where no glyph shows them', async () => {
    const ticket = ticketOf('${user}\n[B]${pass}');

    const pdf = await cardsFor([{ username: 'Номер-Łódź', password: 'ő€fi(\\)' }], ticket);

    expect(pagesOf(pdf)[0].trim()).toBe('Номер-Łódź\nő€fi(\\)');
    await expect(cardsFor([{}, { username: '客室' }], ticket)).rejects.toMatchObject({
      code: 'unprintable',
      message: expect.stringContaining('Voucher 2'),
    });
  });

  test('a ticket too long for a page, and a batch with nothing left, are refused', async () => {
    await expect(cardsFor([{}], ticketOf('line\n'.repeat(200)))).rejects.toMatchObject({ code: 'too-large' });
    await expect(cardsFor([], ticketOf('${user}'))).rejects.toThrow('no active voucher');
  });
});

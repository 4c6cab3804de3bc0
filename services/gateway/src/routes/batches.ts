import {
  Batch,
  batches,
  BatchFields,
  BatchPrintFields,
  CardsQuery,
  MAX_PAGE_SIZE,
  printBatch,
  Refusal,
  renderCards,
  startBatch,
  vouchers,
  type Paging,
  type Voucher,
} from '@lobbypass/contracts';
import { z } from 'zod';
import { ANSWER_WITHIN_MS } from '../access/admit.ts';
import { ANY_ROLE, DESK } from '../access/rules.ts';
import { itemAnswer, pageAnswer, showNewItem, showPage } from '../hal/represent.ts';
import { jsonBody } from '../http/bodies.ts';
import { attachment, CSV_ANSWER, CsvQuery, csvFile } from '../http/csv.ts';
import { route, type Exchange, type Route } from '../http/route.ts';
import { shapeOf } from '../http/shape.ts';
import { batchView, voucherView } from './views.ts';

const VoucherFilter = z.object(shapeOf(vouchers.filter)).omit({ batch: true, site: true, router: true });
const CSV_COLUMNS = ['username', 'password', 'profile', 'validUntil', 'devices', 'state', 'note'] as const;

async function* pagesOfVouchers({ ask, id }: Exchange): AsyncGenerator<Voucher[]> {
  for (let page = 0; ; page++) {
    const paging: Paging = { page, size: MAX_PAGE_SIZE, sort: [{ field: 'id', direction: 'asc' }] };
    const { items } = await ask(vouchers.list, { paging, filter: { batch: id } }, ANSWER_WITHIN_MS);
    yield items;
    if (items.length < MAX_PAGE_SIZE) return;
  }
}

export const batchRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/api/batches',
    summary: 'Start issuing many vouchers',
    access: DESK,
    repeatable: true,
    body: jsonBody(BatchFields),
    answers: itemAnswer(Batch, 202),
    handle: async (exchange) => showNewItem(exchange, batchView, await exchange.ask(startBatch, exchange.body)),
  }),
  route({
    method: 'POST',
    path: '/api/batches/{id}/print',
    summary: 'Start printing a batch as thermal tickets',
    access: DESK,
    repeatable: true,
    body: jsonBody(BatchPrintFields),
    answers: itemAnswer(Batch, 202),
    async handle(exchange) {
      const { ask, id, body } = exchange;
      return showNewItem(exchange, batchView, await ask(printBatch, { ...body, id }));
    },
  }),
  route({
    method: 'GET',
    path: '/api/batches/{id}/vouchers',
    summary: 'List the vouchers of a batch',
    access: ANY_ROLE,
    query: VoucherFilter,
    sortable: vouchers.sortable,
    answers: pageAnswer(voucherView),
    async handle(exchange) {
      const { ask, api, id, query } = exchange;
      await ask(batches.get, { id });
      const url = `${api}/batches/${id}/vouchers`;
      return showPage(exchange, voucherView, { url, query: VoucherFilter, filter: { ...query, batch: id } });
    },
  }),
  route({
    method: 'GET',
    path: '/api/batches/{id}/vouchers.csv',
    summary: 'Download the codes of a batch as a spreadsheet',
    access: DESK,
    query: CsvQuery,
    answers: CSV_ANSWER,
    async handle(exchange) {
      const { ask, id, query } = exchange;
      const { state, issued, count } = await ask(batches.get, { id });
      if (state === 'RUNNING') {
        const message = `Batch ${id} has ${issued} of its ${count} vouchers so far. Download it once it has finished.`;
        throw new Refusal('batch-unfinished', message, { details: { issued: String(issued), count: String(count) } });
      }
      return csvFile(`batch-${id}.csv`, CSV_COLUMNS, pagesOfVouchers(exchange), query);
    },
  }),
  route({
    method: 'GET',
    path: '/api/batches/{id}/vouchers.pdf',
    summary: 'Download a batch as cards to cut out',
    access: DESK,
    query: CardsQuery,
    timeoutMs: renderCards.timeoutMs,
    answers: { type: 'application/pdf' },
    async handle({ ask, id, query }) {
      const { pdfBase64 } = await ask(renderCards, { ...query, batch: id });
      return { headers: attachment(`batch-${id}.pdf`), body: Buffer.from(pdfBase64, 'base64') };
    },
  }),
];

import {
  disconnectVoucher,
  ExtendFields,
  extendVoucher,
  getVoucherUsage,
  IssuedVoucher,
  issueVoucher,
  Preview,
  PrintFields,
  PrintJob,
  reprintVoucher,
  revokeVoucher,
  showVoucherTicket,
  Usage,
  Voucher,
  VoucherFields,
} from '@lobbypass/contracts';
import { DESK } from '../access/rules.ts';
import { itemAnswer, showItem, showNewItem } from '../hal/represent.ts';
import { jsonBody } from '../http/bodies.ts';
import { route, type Route } from '../http/route.ts';
import { printJobView, voucherView } from './views.ts';

export const voucherRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/api/vouchers',
    summary: 'Issue a voucher, and print it if asked to',
    access: DESK,
    repeatable: true,
    body: jsonBody(VoucherFields),
    answers: itemAnswer(IssuedVoucher, 201),
    handle: async (exchange) => showNewItem(exchange, voucherView, await exchange.ask(issueVoucher, exchange.body)),
  }),
  route({
    method: 'GET',
    path: '/api/vouchers/{id}/usage',
    summary: 'Ask the router how a voucher has been used',
    access: DESK,
    answers: { schema: Usage },
    handle: async ({ ask, id }) => ({ body: await ask(getVoucherUsage, { id }) }),
  }),
  route({
    method: 'GET',
    path: '/api/vouchers/{id}/ticket',
    summary: "Lay out a voucher's ticket for a screen",
    access: DESK,
    query: PrintFields.pick({ ticket: true }),
    answers: { schema: Preview },
    handle: async ({ ask, id, query }) => ({ body: await ask(showVoucherTicket, { ...query, id }) }),
  }),
  route({
    method: 'POST',
    path: '/api/vouchers/{id}/reprint',
    summary: 'Print the same code again',
    access: DESK,
    repeatable: true,
    body: jsonBody(PrintFields),
    answers: itemAnswer(PrintJob),
    async handle(exchange) {
      const { ask, id, body } = exchange;
      return showItem(exchange, printJobView, await ask(reprintVoucher, { ...body, id }));
    },
  }),
  route({
    method: 'POST',
    path: '/api/vouchers/{id}/extend',
    summary: 'Give a voucher more time, with the same code',
    access: DESK,
    repeatable: true,
    body: jsonBody(ExtendFields),
    answers: itemAnswer(Voucher),
    async handle(exchange) {
      const { ask, id, body } = exchange;
      return showItem(exchange, voucherView, await ask(extendVoucher, { ...body, id }));
    },
  }),
  route({
    method: 'POST',
    path: '/api/vouchers/{id}/disconnect',
    summary: "Log a voucher's devices out",
    access: DESK,
    answers: { schema: disconnectVoucher.output },
    handle: async ({ ask, id }) => ({ body: await ask(disconnectVoucher, { id }) }),
  }),
  route({
    method: 'POST',
    path: '/api/vouchers/{id}/revoke',
    summary: 'End a voucher and its sessions',
    access: DESK,
    answers: itemAnswer(Voucher),
    async handle(exchange) {
      const { ask, id } = exchange;
      return showItem(exchange, voucherView, await ask(revokeVoucher, { id }));
    },
  }),
];

import { checkPrintable, notFound, printJobs, printTicket, seesSite } from '@lobbypass/contracts';
import { findPage, given, handle, requireSortable, withinSites, type Database, type Handler } from '@lobbypass/runtime';
import { assertPrintable } from '../ticket/charset.ts';
import type { PrintRoom } from './print-room.ts';
import { JobEntity, presentJob } from './storage.ts';

export const jobHandlers = (db: Database, room: PrintRoom): Handler[] => [
  handle(printTicket, (order, call) => {
    if (!seesSite(call.caller, order.printer.site.id)) throw notFound('printer', order.printer.id);
    return room.print(order, call);
  }),

  handle(checkPrintable, ({ printerName: name, codePage, texts }) => {
    assertPrintable(texts, { name, codePage });
    return {};
  }),

  handle(printJobs.list, ({ paging, filter: { site, ...filter } }, { caller }) => {
    requireSortable(paging, printJobs.sortable);
    return findPage(db.em, JobEntity, { ...given(filter), ...withinSites(caller, site) }, paging, presentJob);
  }),

  handle(printJobs.get, async ({ id }, { caller }) => {
    const job = await db.em.findOne(JobEntity, { id, ...withinSites(caller) });
    if (!job) throw notFound('print job', id);
    return presentJob(job);
  }),
];

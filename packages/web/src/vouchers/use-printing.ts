import type { Printer, PrintFields, PrintJob, Ticket } from '@lobbypass/contracts';
import { useQuery } from '@tanstack/react-query';
import { allQuery } from '../api/collections.ts';
import { post } from '../api/http.ts';
import { refresh } from '../api/query-client.ts';
import { useAction, type Action } from '../api/use-action.ts';
import { useRemembered } from '../ui/use-remembered.ts';

export interface Printing {
  /** False until it is known whether there is a printer. */
  ready: boolean;
  error: Error | null;
  printers: Printer[];
  tickets: Ticket[];
  printer: Printer | undefined;
  /** Undefined: the printer's own. */
  ticket: number | undefined;
  /** The ticket that would come out. */
  design: number | undefined;
  choose: (choice: PrintFields) => void;
}

/** A site's printers and tickets, and this browser's choice among them. The caller is keyed by the site. */
export function usePrinting(site: number): Printing {
  const printersQuery = useQuery(allQuery('printers', { site }));
  const ticketsQuery = useQuery({ ...allQuery('tickets', { site }), staleTime: 60_000 });
  const [choice, remember] = useRemembered<PrintFields>(`printing.${site}`, {});

  const printers = printersQuery.data ?? [];
  const tickets = ticketsQuery.data ?? [];
  const printer =
    printers.find(({ id }) => id === choice.printer) ?? printers.find((each) => each.default) ?? printers[0];
  // A choice that is hidden must not go on acting.
  const ticket = tickets.length > 1 ? tickets.find(({ id }) => id === choice.ticket)?.id : undefined;
  return {
    ready: printersQuery.data !== undefined && ticketsQuery.data !== undefined,
    error: printersQuery.error ?? ticketsQuery.error,
    printers,
    tickets,
    printer,
    ticket,
    design: ticket ?? printer?.ticket ?? undefined,
    choose: (change) => remember({ ...choice, ...change }),
  };
}

export type Reprint = Action<PrintFields, PrintJob>;

export const useReprint = (voucher: number): Reprint =>
  useAction((fields: PrintFields, key) => post<PrintJob>(`/api/vouchers/${voucher}/reprint`, fields, key), {
    onSettled: () => refresh('devices', 'demo'),
  });

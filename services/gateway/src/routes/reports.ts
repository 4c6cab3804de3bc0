import {
  MAX_PAGE_SIZE,
  readUserLogs,
  Report,
  ReportQuery,
  ReportRow,
  reportVouchers,
  UserLog,
  type UserLogFilter,
} from '@lobbypass/contracts';
import { ANSWER_WITHIN_MS } from '../access/admit.ts';
import { ANY_ROLE, AUDITOR } from '../access/rules.ts';
import { CSV_ANSWER, CsvQuery, csvFile } from '../http/csv.ts';
import { route, type Exchange, type Route } from '../http/route.ts';
import { DayRange, userLogsWithin } from './views.ts';

async function* pagesOfUserLogs({ ask }: Exchange, filter: UserLogFilter): AsyncGenerator<UserLog[]> {
  let after: UserLog | undefined;
  do {
    const input = { filter, after: after ?? null, limit: MAX_PAGE_SIZE };
    const logs: UserLog[] = await ask(readUserLogs, input, ANSWER_WITHIN_MS);
    yield logs;
    after = logs[MAX_PAGE_SIZE - 1];
  } while (after);
}

function* inPages<Row>(rows: Row[]): Generator<Row[]> {
  for (let at = 0; at < rows.length; at += MAX_PAGE_SIZE) yield rows.slice(at, at + MAX_PAGE_SIZE);
}

export const reportRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/api/reports/vouchers',
    summary: 'Count vouchers by day, site, profile and actor',
    access: AUDITOR,
    query: ReportQuery,
    timeoutMs: reportVouchers.timeoutMs,
    answers: { schema: Report },
    handle: async ({ ask, query }) => ({ body: await ask(reportVouchers, query) }),
  }),
  route({
    method: 'GET',
    path: '/api/reports/vouchers.csv',
    summary: 'Download those counts as a spreadsheet',
    access: AUDITOR,
    query: ReportQuery.extend(CsvQuery.shape),
    timeoutMs: reportVouchers.timeoutMs,
    answers: CSV_ANSWER,
    async handle({ ask, query }) {
      const { start, end, rows } = await ask(reportVouchers, query);
      return csvFile(`vouchers-${start}-${end}.csv`, ReportRow.keyof().options, inPages(rows), query);
    },
  }),
  route({
    method: 'GET',
    path: '/api/userLogs.csv',
    summary: 'Download userLogs as a spreadsheet',
    access: ANY_ROLE,
    query: DayRange.extend(CsvQuery.shape),
    answers: CSV_ANSWER,
    handle(exchange) {
      const pages = pagesOfUserLogs(exchange, userLogsWithin(exchange.query));
      return csvFile('userLogs.csv', UserLog.keyof().options, pages, exchange.query);
    },
  }),
];

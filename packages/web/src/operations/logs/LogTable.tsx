import type { UserLog } from '@lobbypass/contracts';
import { Table } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useSites } from '../../api/sites.ts';
import { formatTime } from '../../words/format.ts';
import { nameActor } from '../live/describe.ts';

interface Column {
  name: string;
  cell: (log: UserLog) => ReactNode;
  /** A narrow screen leaves it out. */
  from?: 'sm' | 'md';
}

export function LogTable({ logs }: { logs: UserLog[] }): ReactNode {
  const { t } = useTranslation();
  const sites = useSites();
  const site: Column = { name: t('common.site'), cell: (log) => sites.find(log.site)?.name, from: 'sm' };
  const columns: Column[] = [
    { name: t('logs.time'), cell: (log) => formatTime(log.created, sites.find(log.site)?.timeZone) },
    { name: t('common.username'), cell: (log) => <b>{log.username}</b> },
    { name: t('common.plan'), cell: (log) => log.profile },
    ...(sites.several ? [site] : []),
    { name: t('common.router'), cell: (log) => log.router, from: 'md' },
    { name: t('common.printer'), cell: (log) => log.printer, from: 'md' },
    { name: t('logs.actor'), cell: (log) => log.actor && nameActor(log.actor), from: 'sm' },
  ];

  return (
    <Table
      verticalSpacing="sm"
      horizontalSpacing={6}
      borderColor="var(--line)"
      layout="fixed"
      aria-label={t('logs.title')}
    >
      <Table.Thead>
        <Table.Tr>
          {columns.map(({ name, from }) => (
            <Table.Th key={name} visibleFrom={from} c="dimmed" fw={550}>
              {name}
            </Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {logs.map((log) => (
          <Table.Tr key={log.id}>
            {columns.map(({ name, cell, from }) => (
              <Table.Td key={name} visibleFrom={from}>
                {cell(log) ?? '–'}
              </Table.Td>
            ))}
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

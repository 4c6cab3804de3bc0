import type { Preview } from '@lobbypass/contracts';
import { Box } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { allQuery } from '../../api/collections.ts';
import { post } from '../../api/http.ts';
import { Paper } from '../../paper/Paper.tsx';
import { fieldErrors } from '../../problems/field-errors.ts';
import { Loaded } from '../../ui/Loaded.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { Section } from '../../ui/Page.tsx';
import { en } from '../../words/tickets.ts';
import { PaperWidth } from '../printers/PaperWidth.tsx';

const isKnown = (code: string): code is keyof typeof en.tickets.warnings => Object.hasOwn(en.tickets.warnings, code);

export function TicketPreview({
  content,
  logo,
  site,
}: {
  content: string;
  logo: string | null;
  site: number | undefined;
}): ReactNode {
  const { t } = useTranslation();
  const [chosenColumns, setColumns] = useState<number>();
  const [typed] = useDebouncedValue(content, 200);
  const printer = useQuery(allQuery('printers', { site })).data?.[0];
  const fields = {
    content: typed,
    logo,
    site,
    columns: chosenColumns ?? printer?.columns ?? 42,
    codePage: printer?.codePage,
  };
  const query = useQuery({
    queryKey: ['preview', fields],
    queryFn: () => post<Preview>('/api/tickets/preview', fields),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const [blamed, complaint] = Object.entries(fieldErrors(query.error))[0] ?? [];

  return (
    <Section title={t('tickets.preview')} lead={t('tickets.previewLead')}>
      <PaperWidth aria-label={t('printers.width')} value={fields.columns} onChange={setColumns} />
      {complaint ? (
        <Notice tone="warn" title={t(blamed === 'logo' ? 'tickets.logo' : 'tickets.content')}>
          {complaint}
        </Notice>
      ) : (
        <Loaded query={query}>
          {({ columns, lines, warnings }) => (
            <>
              {warnings.map(({ code, subject, message }) => (
                <Notice key={code + subject} tone="warn">
                  {isKnown(code) ? t(`tickets.warnings.${code}`, { subject }) : message}
                </Notice>
              ))}
              <Box bg="var(--sunken)" p="lg" bdrs="md">
                <Box w={columns < 40 ? '76%' : '100%'} maw={360} mx="auto">
                  <Paper columns={columns} lines={lines} />
                </Box>
              </Box>
            </>
          )}
        </Loaded>
      )}
    </Section>
  );
}

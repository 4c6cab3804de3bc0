import { CODE_PAGES, PRINTER_TYPES, type Printer } from '@lobbypass/contracts';
import { NativeSelect, NumberInput, Stack, Switch, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useLocation, useSearchParams } from 'wouter';
import { allQuery } from '../../api/collections.ts';
import { useSites } from '../../api/sites.ts';
import { Steps } from '../../setup/Steps.tsx';
import { Fields, Section, Split } from '../../ui/Page.tsx';
import { Picker } from '../../ui/Picker.tsx';
import { AddressFields } from '../editing/AddressFields.tsx';
import { EditorPage } from '../editing/EditorPage.tsx';
import { SiteField } from '../editing/SiteField.tsx';
import { useEditor } from '../editing/use-editor.ts';
import { LocalPrinterField } from './LocalPrinterField.tsx';
import { PaperWidth } from './PaperWidth.tsx';
import { PrinterStatus } from './PrinterStatus.tsx';

export function PrinterForm({ saved }: { saved: Printer | undefined }): ReactNode {
  const { t } = useTranslation();
  const [, navigate] = useLocation();
  const isSetup = useSearchParams()[0].has('setup');
  const onlySite = useSites().find(null);
  const editor = useEditor({
    kind: 'printers',
    saved,
    initialValues: {
      name: saved?.name ?? '',
      type: saved?.type ?? 'NETWORK',
      address: saved?.address ?? '',
      port: saved?.port ?? 9100,
      ticket: saved?.ticket ?? null,
      columns: saved?.columns ?? 42,
      codePage: String(saved?.codePage ?? 858),
      codeTable: saved?.codeTable ?? '',
      site: saved?.site ?? onlySite?.id ?? null,
      default: saved?.default ?? false,
    },
    // A new printer's own page comes next, since that is where it is tested.
    onCreated: ({ id }) => navigate(isSetup ? '/?setup' : `/settings/printers/${id}`, { replace: !isSetup }),
  });
  const { form } = editor;
  const { type, site, codePage, columns } = form.values;
  const { data: tickets = [] } = useQuery({ ...allQuery('tickets', { site }), enabled: site !== null });

  return (
    <EditorPage editor={editor} wayOut={isSetup ? { href: '/?setup', label: t('setup.skipPrinter') } : undefined}>
      {isSetup && <Steps current={1} />}
      <Split columns="minmax(0, 1fr) minmax(0, 1fr)">
        <Section title={t('routers.connection')}>
          <Fields>
            <TextInput label={t('settings.name')} required {...form.getInputProps('name')} />
            <SiteField {...form.getInputProps('site')} />
          </Fields>
          <NativeSelect
            label={t('printers.type')}
            data={PRINTER_TYPES.map((value) => ({ value, label: t(`printers.types.${value}`) }))}
            value={type}
            onChange={({ target }) => form.setValues({ type: target.value as Printer['type'], address: '' })}
          />
          {type === 'LOCAL' ? (
            <LocalPrinterField
              value={form.values.address}
              error={form.errors.address}
              onChange={(address) => form.setFieldValue('address', address)}
            />
          ) : (
            <AddressFields address={form.getInputProps('address')} port={form.getInputProps('port')} />
          )}
          <Switch label={t('printers.default')} {...form.getInputProps('default', { type: 'checkbox' })} />
        </Section>
        <Stack gap="lg">
          {saved && <PrinterStatus printer={saved} isEdited={form.isDirty()} />}
          <Section title={t('printers.paper')}>
            <Fields>
              <PaperWidth
                label={t('printers.width')}
                value={columns}
                error={form.errors.columns}
                onChange={(chosen) => form.setFieldValue('columns', chosen)}
              />
              <Picker
                label={t('common.ticket')}
                items={tickets}
                none={t('printers.automatic')}
                value={form.values.ticket}
                error={form.errors.ticket}
                onChange={(id) => form.setFieldValue('ticket', id)}
              />
            </Fields>
            <Fields>
              <NativeSelect
                label={t('printers.codePage')}
                description={t('printers.codePageHint')}
                data={[...CODE_PAGES.keys()].map(String)}
                {...form.getInputProps('codePage')}
              />
              <NumberInput
                label={t('printers.codeTable')}
                description={t('printers.codeTableHint')}
                placeholder={String(CODE_PAGES.get(Number(codePage)))}
                {...form.getInputProps('codeTable')}
              />
            </Fields>
          </Section>
        </Stack>
      </Split>
    </EditorPage>
  );
}

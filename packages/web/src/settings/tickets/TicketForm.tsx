import { DEFAULT_TICKET, type Ticket } from '@lobbypass/contracts';
import { Card, Stack, Textarea, TextInput } from '@mantine/core';
import { useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { useTranslation } from 'react-i18next';
import { useSites } from '../../api/sites.ts';
import { useSession } from '../../session/session.ts';
import { Fields, Split } from '../../ui/Page.tsx';
import { EditorPage } from '../editing/EditorPage.tsx';
import { SiteField } from '../editing/SiteField.tsx';
import { useEditor } from '../editing/use-editor.ts';
import { LogoField } from './LogoField.tsx';
import { TagButtons } from './TagButtons.tsx';
import { TicketPreview } from './TicketPreview.tsx';

export function TicketForm({ saved }: { saved: Ticket | undefined }): ReactNode {
  const { t, i18n } = useTranslation();
  const ownSites = useSession().sites;
  const sites = useSites();
  const textarea = useRef<HTMLTextAreaElement>(null);
  const editor = useEditor({
    kind: 'tickets',
    saved,
    initialValues: {
      name: saved?.name ?? '',
      content: saved?.content ?? DEFAULT_TICKET[i18n.language === 'es' ? 'es' : 'en'],
      logo: saved?.logo ?? null,
      // Only an administrator of every site may make a ticket for all of them.
      site: saved ? saved.site : (ownSites?.[0] ?? null),
    },
  });
  const { form } = editor;
  const { content, logo, site } = form.values;

  /** Puts `open` before the selection and `close` after it. */
  function insert(open: string, close = ''): void {
    const field = textarea.current;
    if (!field) return;
    const { selectionStart: start, selectionEnd: end } = field;
    flushSync(() =>
      form.setFieldValue(
        'content',
        content.slice(0, start) + open + content.slice(start, end) + close + content.slice(end),
      ),
    );
    field.focus();
    field.setSelectionRange(start + open.length, end + open.length);
  }

  function setLogo(chosen: string | null): void {
    form.setFieldValue('logo', chosen);
    if (chosen && !content.includes('[IMAGE]')) form.setFieldValue('content', `[C][IMAGE]\n[L]${content}`);
  }

  return (
    <EditorPage editor={editor}>
      <Split columns="minmax(0, 1fr) 25rem">
        <Card>
          <Stack>
            <Fields>
              <TextInput label={t('settings.name')} required {...form.getInputProps('name')} />
              <SiteField
                {...form.getInputProps('site')}
                none={ownSites === null || site === null ? t('common.allSites') : undefined}
              />
            </Fields>
            <Textarea
              ref={textarea}
              label={t('tickets.content')}
              description={t('tickets.contentHint')}
              rows={19}
              resize="vertical"
              spellCheck={false}
              styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
              inputContainer={(input) => (
                <>
                  <TagButtons onInsert={insert} />
                  {input}
                </>
              )}
              {...form.getInputProps('content')}
            />
            <LogoField
              value={logo}
              error={form.errors.logo}
              onChange={setLogo}
              onError={(message) => form.setFieldError('logo', message)}
            />
          </Stack>
        </Card>
        <TicketPreview content={content} logo={logo} site={site ?? sites.all[0]?.id} />
      </Split>
    </EditorPage>
  );
}

import { Box, NumberInput, Stack, Switch, Table, Textarea, TextInput } from '@mantine/core';
import type { UseFormReturnType } from '@mantine/form';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Fields, Section, Split } from '../../ui/Page.tsx';
import { sampleCodes } from './samples.ts';
import { linesOf, type RouterValues } from './values.ts';

export function Codes({ form }: { form: UseFormReturnType<RouterValues> }): ReactNode {
  const { t } = useTranslation();
  const { sequential, fixedPassword, usernames } = form.values;
  return (
    <Section title={t('routers.codes')} lead={t('routers.codesLead')}>
      <Split columns="minmax(0, 3fr) minmax(0, 2fr)">
        <Stack>
          <Fields narrowest="9rem">
            <TextInput label={t('routers.prefix')} {...form.getInputProps('prefix')} />
            <NumberInput label={t('routers.usernameLength')} {...form.getInputProps('usernameLength')} />
            <NumberInput label={t('routers.passwordLength')} {...form.getInputProps('passwordLength')} />
          </Fields>
          <TextInput
            label={t('routers.alphabet')}
            description={t('routers.alphabetHint')}
            spellCheck={false}
            {...form.getInputProps('alphabet')}
          />
          <Switch
            label={t('routers.fixedPassword')}
            checked={fixedPassword}
            onChange={({ target }) => form.setFieldValue('fixedPassword', target.checked)}
          />
          <Switch label={t('routers.sequential')} {...form.getInputProps('sequential', { type: 'checkbox' })} />
          {sequential && (
            <NumberInput
              label={t('routers.nextNumber')}
              description={t('routers.nextNumberHint')}
              {...form.getInputProps('nextNumber')}
            />
          )}
        </Stack>
        <Box bg="var(--sunken)" p="md" bdrs="md">
          <Table captionSide="top" withRowBorders={false} layout="fixed">
            <Table.Caption ta="left" px="xs">
              {t('routers.sample')}
            </Table.Caption>
            <Table.Thead>
              <Table.Tr>
                <Table.Th>{t('common.username')}</Table.Th>
                <Table.Th>{t('common.password')}</Table.Th>
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody ff="monospace" fz="md">
              {sampleCodes(form.values).map(({ username, password }, index) => (
                <Table.Tr key={index}>
                  <Table.Td>{username}</Table.Td>
                  <Table.Td>{password}</Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        </Box>
      </Split>
      <Textarea
        label={t('routers.usernames')}
        description={t('routers.usernamesHint', { listed: linesOf(usernames).length })}
        rows={5}
        resize="vertical"
        spellCheck={false}
        {...form.getInputProps('usernames')}
      />
    </Section>
  );
}

import type { ExtendFields, Router } from '@lobbypass/contracts';
import { Button, Group, Modal, NativeSelect, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { usePlans } from '../api/devices.ts';
import { useSites } from '../api/sites.ts';
import { fieldErrors, isAboutFields } from '../problems/field-errors.ts';
import { Problem } from '../problems/Problem.tsx';

interface Props {
  router: Router;
  busy: boolean;
  error: Error | null;
  onExtend: (fields: ExtendFields) => void;
  onClose: () => void;
}

export function ExtendDialog({ router, busy, error, onExtend, onClose }: Props): ReactNode {
  const { t } = useTranslation();
  const zone = useSites().find(router.site)?.timeZone;
  const plans = (usePlans(router).profiles ?? []).map(({ name, label }) => ({ value: name, label }));
  const form = useForm({ initialValues: { validUntil: '', profile: '' } });

  return (
    <Modal opened onClose={onClose} title={t('guests.extendTitle')}>
      <form onSubmit={form.onSubmit((fields) => onExtend(fields))}>
        <Stack>
          <TextInput
            type="datetime-local"
            label={t('guests.newCheckOut')}
            description={t('terms.zone', { zone })}
            {...form.getInputProps('validUntil')}
            error={fieldErrors(error).validUntil}
          />
          <NativeSelect
            label={t('guests.addPlan')}
            data={[{ value: '', label: t('guests.ownPlan') }, ...plans]}
            {...form.getInputProps('profile')}
          />
          {!isAboutFields(error, ['validUntil']) && <Problem error={error} />}
          <Group justify="end" gap="xs">
            <Button variant="default" onClick={onClose}>
              {t('common.cancel')}
            </Button>
            <Button type="submit" loading={busy}>
              {t('guests.extendVerb')}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}

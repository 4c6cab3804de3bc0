import type { Batch, Router } from '@lobbypass/contracts';
import { Button, NativeSelect, NumberInput, Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { usePlans } from '../api/devices.ts';
import { post } from '../api/http.ts';
import { refresh } from '../api/query-client.ts';
import { useAction } from '../api/use-action.ts';
import { fieldErrors, isAboutFields } from '../problems/field-errors.ts';
import { Problem } from '../problems/Problem.tsx';
import { Fields } from '../ui/Page.tsx';
import { NO_TERMS, TermsFields } from '../vouchers/TermsFields.tsx';

export function BatchForm({
  router,
  routerPicker,
  onStarted,
}: {
  router: Router;
  routerPicker: ReactNode;
  onStarted: () => void;
}): ReactNode {
  const { t } = useTranslation();
  const { profiles = [], error, reload } = usePlans(router);
  const [chosen, setChosen] = useState<string>();
  const [count, setCount] = useState<number | string>(50);
  const [terms, setTerms] = useState(NO_TERMS);
  const start = useAction((fields: object, key) => post<Batch>('/api/batches', fields, key), {
    onSuccess: onStarted,
    onSettled: () => refresh('batches'),
  });

  const profile = (profiles.find(({ name }) => name === chosen) ?? profiles[0])?.name;
  const errors = fieldErrors(start.error);

  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        start.run({ router: router.id, profile, count, ...terms });
      }}
    >
      <Stack>
        {routerPicker}
        <Fields narrowest="9rem">
          <NumberInput label={t('batches.count')} value={count} error={errors.count} onChange={setCount} />
          {profiles.length > 1 && (
            <NativeSelect
              label={t('common.plan')}
              data={profiles.map(({ name, label }) => ({ value: name, label }))}
              value={profile}
              onChange={({ target }) => setChosen(target.value)}
            />
          )}
        </Fields>
        <TermsFields site={router.site} value={terms} errors={errors} onChange={setTerms} />
        {!start.error && <Problem error={error} tone="warn" onRetry={reload} />}
        {!isAboutFields(start.error, ['count', ...Object.keys(terms)]) && <Problem error={start.error} />}
        <Button type="submit" size="md" loading={start.busy} disabled={profile === undefined}>
          {t('batches.start')}
        </Button>
      </Stack>
    </form>
  );
}

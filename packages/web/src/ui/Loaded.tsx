import { Skeleton, Stack } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Problem } from '../problems/Problem.tsx';

export function Loading(): ReactNode {
  const { t } = useTranslation();
  return (
    <Stack gap="sm" role="status" aria-label={t('common.loading')} aria-busy opacity={0.6}>
      <Skeleton height={20} width="35%" />
      <Skeleton height={48} />
      <Skeleton height={48} />
    </Stack>
  );
}

interface Props<Data> {
  query: UseQueryResult<Data>;
  /** Says nothing of a failed refresh while there is earlier data. Default: false. */
  quiet?: boolean;
  children: (data: Data) => ReactNode;
}

/** A query's data once it is there. A failed refresh leaves what was shown, and whatever was typed into it. */
export function Loaded<Data>({ query, quiet = false, children }: Props<Data>): ReactNode {
  const { data, error, refetch } = query;
  const problem = <Problem error={error} onRetry={() => void refetch()} />;
  if (data === undefined) return error ? problem : <Loading />;
  return (
    <>
      {!quiet && problem}
      {children(data)}
    </>
  );
}

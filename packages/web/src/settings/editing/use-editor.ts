import { useForm, type UseFormReturnType } from '@mantine/form';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useLocation } from 'wouter';
import type { Items } from '../../api/collections.ts';
import { post, send } from '../../api/http.ts';
import { queryClient, refresh } from '../../api/query-client.ts';
import { fieldErrors } from '../../problems/field-errors.ts';

export type Kind = 'routers' | 'printers' | 'tickets' | 'sites' | 'accounts' | 'apiKeys';

/** What the list is told in the history entry. */
export interface Done {
  done: 'saved' | 'deleted';
  name: string;
}

interface Options<K extends Kind, Values> {
  kind: K;
  saved: Items[K] | undefined;
  initialValues: Values;
  /** Default: the values as they are. A field that it leaves undefined is kept. */
  toFields?: (values: Values) => object;
  /** Default: back to the list. */
  onCreated?: (item: Items[K]) => void;
}

export interface Editor<Values extends Record<string, unknown>> {
  kind: Kind;
  saved: { id: number; name: string } | undefined;
  form: UseFormReturnType<Values>;
  save: UseMutationResult<unknown, Error, Values>;
  remove: UseMutationResult<unknown, Error, void>;
  /** Puts a refusal's complaints at their fields, and goes to the first. */
  blame: (error: Error) => void;
}

export function useEditor<K extends Kind, Values extends { name: string }>(
  options: Options<K, Values>,
): Editor<Values> {
  const { kind, saved, initialValues, toFields = (values): object => values, onCreated } = options;
  const [, navigate] = useLocation();
  const form = useForm<Values>({ initialValues });
  const leave = (state: Done): void => navigate(`/settings/${kind}`, { state });

  function blame(error: Error): void {
    form.setErrors(fieldErrors(error));
    setTimeout(() => document.querySelector<HTMLElement>('form [aria-invalid=true]')?.focus(), 50);
  }

  /** Dropped, not just marked stale: the desk must never act on a printer that has gone or miss one that is new. */
  async function forgetOld(): Promise<void> {
    queryClient.removeQueries({
      type: 'inactive',
      predicate: ({ queryKey: [name] }) => name === kind || name === 'devices',
    });
    await refresh(kind, 'devices', 'session');
  }

  const save = useMutation({
    async mutationFn(values: Values) {
      if (!saved) return post<Items[K]>(`/api/${kind}`, toFields(values));
      return send('PUT', `/api/${kind}/${saved.id}`, { body: toFields(values) });
    },
    async onSuccess(created, { name }) {
      await forgetOld();
      if (created && onCreated) onCreated(created);
      else leave({ done: 'saved', name });
    },
    onError: blame,
    // Its answer may hold an API key.
    gcTime: 0,
  });

  const remove = useMutation({
    mutationFn: () => send('DELETE', `/api/${kind}/${saved?.id}`),
    async onSuccess() {
      await forgetOld();
      leave({ done: 'deleted', name: saved?.name ?? '' });
    },
  });

  return { kind, saved, form, save, remove, blame };
}

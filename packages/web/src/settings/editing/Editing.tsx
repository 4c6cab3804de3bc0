import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useParams } from 'wouter';
import { itemQuery, type Items } from '../../api/collections.ts';
import { Loaded } from '../../ui/Loaded.tsx';
import type { Kind } from './use-editor.ts';

interface Props<K extends Kind> {
  kind: K;
  children: (saved: Items[K] | undefined) => ReactNode;
}

/** A form starts from what is stored now, never from a cached copy. */
function Stored<K extends Kind>({ kind, id, children }: Props<K> & { id: number }): ReactNode {
  const query = useQuery({ ...itemQuery(kind, id), queryKey: ['editing', kind, id], gcTime: 0, staleTime: Infinity });
  return <Loaded query={query}>{children}</Loaded>;
}

/** The item that the address names, or nothing for `new`. */
export function Editing<K extends Kind>(props: Props<K>): ReactNode {
  const { id } = useParams();
  return id === 'new' ? props.children(undefined) : <Stored {...props} id={Number(id)} />;
}

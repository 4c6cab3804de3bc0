import { invalid, type Paging } from '@lobbypass/contracts';

export function requireSortable({ sort }: Paging, sortable: readonly string[]): void {
  if (sort.every(({ field }) => sortable.includes(field))) return;
  throw invalid({ property: 'sort', message: `must be one of ${sortable.join(', ')}` });
}

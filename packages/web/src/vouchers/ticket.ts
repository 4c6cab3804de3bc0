import type { Preview, Voucher } from '@lobbypass/contracts';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { get, url } from '../api/http.ts';

export const useVoucherTicket = ({ id, validUntil }: Voucher, ticket: number | undefined): UseQueryResult<Preview> =>
  useQuery({
    queryKey: ['tickets', 'of-voucher', id, validUntil, ticket],
    queryFn: () => get<Preview>(url(`/api/vouchers/${id}/ticket`, { ticket })),
    staleTime: 60_000,
  });

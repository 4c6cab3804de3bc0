import type { IssuedVoucher, Router, Voucher, VoucherFields } from '@lobbypass/contracts';
import { useDebouncedValue } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { useRef, useState } from 'react';
import { pageQuery } from '../api/collections.ts';
import { hasCode, post } from '../api/http.ts';
import { queryClient, refresh } from '../api/query-client.ts';
import { useAction, type Action } from '../api/use-action.ts';
import { NO_TERMS, type Terms } from '../vouchers/TermsFields.tsx';
import type { Printing } from '../vouchers/use-printing.ts';

type Order = Omit<VoucherFields, keyof Terms> & Terms;
export type Issue = Action<Order, IssuedVoucher>;

interface Issuing {
  form: {
    username: string;
    setUsername: (username: string) => void;
    terms: Terms;
    setTerms: (terms: Terms) => void;
    showsTerms: boolean;
    toggleTerms: () => void;
  };
  /** The active voucher that the username has now. */
  occupant: Voucher | undefined;
  issue: Issue;
  press: (profile: string) => void;
  /** Asked when a press came before the warning about the occupant could be shown. */
  question: { opened: boolean; confirm: () => void; close: () => void };
}

const occupantQuery = (router: Router, username: string): ReturnType<typeof pageQuery<'vouchers'>> =>
  pageQuery('vouchers', { router: router.id, username, state: 'ACTIVE', size: 1 });

export function useIssue(router: Router, printing: Printing, room: string): Issuing {
  const [typed, setUsername] = useState(room);
  const [terms, setTerms] = useState(NO_TERMS);
  const [showsTerms, setShowsTerms] = useState(false);
  const [inQuestion, setInQuestion] = useState<Order>();
  const isLooking = useRef(false);

  const username = typed.trim();
  const [settled] = useDebouncedValue(username, 150);
  const { data } = useQuery({
    ...occupantQuery(router, username),
    enabled: username !== '' && username === settled,
    gcTime: 0,
  });
  const occupant = data?.items[0];

  const issue = useAction(
    (order: Order, key) =>
      post<IssuedVoucher>('/api/vouchers', order, key).catch((error: unknown) => {
        if (hasCode(error, 'profile-unknown', 'not-found')) void refresh('routers', 'printers', 'tickets');
        throw error;
      }),
    {
      // The next guest must not inherit this one's room or note. What was typed for them meanwhile stays.
      onSuccess(_voucher, order) {
        setUsername((now) => (now.trim() === order.username ? '' : now));
        setTerms(NO_TERMS);
      },
      onSettled: () => refresh('devices', 'demo'),
    },
  );

  async function press(profile: string): Promise<void> {
    if (isLooking.current) return;
    const { printer, ticket } = printing;
    const order: Order = {
      router: router.id,
      profile,
      username,
      ...terms,
      ...(printer && { print: true, printer: printer.id, ticket }),
    };
    if (username !== '' && data === undefined) {
      isLooking.current = true;
      // If this fails, so will the voucher, with a better reason.
      const found = await queryClient.fetchQuery(occupantQuery(router, username)).catch(() => undefined);
      isLooking.current = false;
      if (found?.items[0]) return setInQuestion(order);
    }
    issue.run(order);
  }

  function toggleTerms(): void {
    // What is out of sight must not apply.
    setTerms(NO_TERMS);
    setShowsTerms(!showsTerms);
  }

  return {
    form: { username: typed, setUsername, terms, setTerms, showsTerms, toggleTerms },
    occupant,
    issue,
    press: (profile) => void press(profile),
    question: {
      opened: inQuestion !== undefined,
      confirm: () => inQuestion && issue.run(inQuestion),
      close: () => setInQuestion(undefined),
    },
  };
}

import type { ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import { Welcome } from '../setup/Welcome.tsx';
import { WithRouter } from '../vouchers/WithRouter.tsx';
import { Desk } from './Desk.tsx';

export function DeskPage(): ReactNode {
  const [search] = useSearchParams();
  const wanted = Number(search.get('router')) || undefined;
  return (
    <WithRouter empty={<Welcome />} wanted={wanted}>
      {(router, picker) => (
        <Desk router={router} routerPicker={picker} room={(router.id === wanted && search.get('username')) || ''} />
      )}
    </WithRouter>
  );
}

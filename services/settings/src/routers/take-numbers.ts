import { lastNumber, notFound, seesSite, takeNumbers } from '@lobbypass/contracts';
import { handle, type Database, type Handler } from '@lobbypass/runtime';

interface Counter {
  id: number;
  site: number;
  username_length: number;
  next_number: number | string;
}

export const handleTakeNumbers = (db: Database): Handler =>
  handle(takeNumbers, ({ id, count }, { caller }) =>
    db.transaction(async (tx) => {
      const counter = await tx
        .table<Counter>('routers')
        .where({ id })
        .forUpdate()
        .first('site', 'username_length', 'next_number');
      if (!counter || !seesSite(caller, counter.site)) throw notFound('router', id);

      const last = lastNumber(counter.username_length);
      const stored = Number(counter.next_number);
      const first = stored >= 1 && stored <= last ? stored : 1;
      const after = (steps: number): number => ((first - 1 + steps) % last) + 1;
      await tx
        .table<Counter>('routers')
        .where({ id })
        .update({ next_number: after(count) });
      return { numbers: Array.from({ length: count }, (_, steps) => after(steps)) };
    }),
  );

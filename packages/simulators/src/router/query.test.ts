import { expect, test } from 'vitest';
import { openRouter } from './client.fixture.ts';

test.each([
  ['?name=ann', 'ann'],
  ['?=name=ann', 'ann'],
  ['?name=ANN', ''],
  ['?.id=*2', 'bob'],
  ['?comment', 'bob'],
  ['?-comment', 'ann cy'],
  ['?>shared-users=2', 'cy'],
  ['?<name=b', 'ann'],
  ['?disabled=no', 'ann bob cy'],
  ['?name=ann ?comment', ''],
  ['?name=ann ?#!', 'bob cy'],
  ['?name=ann ?name=cy ?#|', 'ann cy'],
  ['?name=bob ?comment ?#&', 'bob'],
  ['?name=ann ?name=bob ?#|!', 'cy'],
  ['?name=ann ?name=bob ?#1', 'ann'],
  ['?name=ann ?#.!|', 'ann bob cy'],
])('%s selects "%s"', async (query, names) => {
  const { router, ask } = await openRouter();
  router.addUser({ name: 'ann', password: 'x' });
  router.addUser({ name: 'bob', password: 'x', comment: 'vip', sharedUsers: 2 });
  router.addUser({ name: 'cy', password: 'x', sharedUsers: 10 });

  const replies = await ask(`/user-manager/user/print =.proplist=name ${query}`);

  expect(replies.flatMap((reply) => reply.match(/(?<=^!re =name=).*/) ?? []).join(' ')).toBe(names);
});

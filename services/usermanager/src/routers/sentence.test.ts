import { expect, test } from 'vitest';
import { maskSentence, splitSentence } from './sentence.ts';

test.each([
  ['/ip/route/print|?dst-address=0.0.0.0/0', ['/ip/route/print', '?dst-address=0.0.0.0/0']],
  ['/ping | =count=1||', ['/ping', '=count=1']],
  ['/ip/route/print|?a=1|?b=2|?#|', ['/ip/route/print', '?a=1', '?b=2', '?#|']],
  ['/ip/route/print|?a=1|?b=2|?#||=.proplist=a', ['/ip/route/print', '?a=1', '?b=2', '?#|', '=.proplist=a']],
  ['/system/script/add|=source=one\ntwo ', ['/system/script/add', '=source=one\ntwo ']],
])('%j is split into words', (command, words) => expect(splitSentence(command)).toEqual(words));

test.each(['ip route print', '/user add password=x', '/ping|.tag=1', '/system/identity/print||/system/reboot'])(
  '%j is refused',
  (command) => expect(() => splitSentence(command)).toThrow(/^command must/),
);

test.each([
  ['/user/add|=name=desk|=password=a=b', '/user/add|=name=desk|=password=***'],
  ['/radius/add|=secret=x|=address=127.0.0.1', '/radius/add|=secret=***|=address=127.0.0.1'],
  ['/interface/wifi/set|=security.passphrase=x', '/interface/wifi/set|=security.passphrase=***'],
  [
    '/user-manager/user/print|?password=x|?=password=y|=.proplist=password',
    '/user-manager/user/print|?password=***|?=password=***|=.proplist=password',
  ],
  ['/execute|=script=anything', '/execute|=script=***'],
  ['/system/note/set|=note=the password is x', '/system/note/set|=note=***'],
])('%j is recorded as %j', (command, recorded) =>
  expect(maskSentence(splitSentence(command), { usernamesAreSecret: false })).toBe(recorded),
);

test('usernames are masked where they are also passwords', () => {
  expect(maskSentence(['/ip/hotspot/user/print', '?name=k3m9'], { usernamesAreSecret: true })).toBe(
    '/ip/hotspot/user/print|?name=***',
  );
});

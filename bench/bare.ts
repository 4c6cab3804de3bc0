// The baseline: the least that any program must do. It is logged in already, checks nothing and stores nothing.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { encodeSentence, parseReply, SentenceReader } from '../services/usermanager/src/routeros/wire.ts';

export async function bareRouter(port, dialect) {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true });
  const reader = new SentenceReader();
  const waiting = new Map();
  let tags = 0;
  socket.on('data', (chunk) => {
    for (const { type, tag } of [...reader.read(chunk)].map(parseReply)) if (type === '!done') waiting.get(tag)();
  });
  const send = (...words) =>
    new Promise((resolve) => {
      waiting.set(String(++tags), resolve);
      socket.write(encodeSentence([...words, `.tag=${tags}`]));
    });
  await send('/login', '=name=admin', '=password=router-secret');

  const tool = '/tool/user-manager/user';
  const sentences = (name) =>
    ({
      v7: [
        ['/user-manager/user/add', `=name=${name}`, '=password=secret'],
        ['/user-manager/user-profile/add', `=user=${name}`, '=profile=1day'],
      ],
      v6: [
        [`${tool}/add`, '=customer=admin', `=username=${name}`, '=password=secret'],
        [`${tool}/create-and-activate-profile`, '=customer=admin', `=numbers=${name}`, '=profile=1day'],
      ],
      none: [['/ip/hotspot/user/add', `=name=${name}`, '=password=secret', '=profile=1day', '=limit-uptime=1d']],
    })[dialect];

  return {
    async addUser() {
      for (const words of sentences(`u${randomBytes(8).toString('hex')}`)) await send(...words);
    },
    close: () => socket.destroy(),
  };
}

/** Sends the bytes and waits for the printer to close, without which a ticket can be lost. */
export const barePrint = (port, bytes) =>
  once(connect({ port, host: '127.0.0.1', noDelay: true }).end(bytes).resume(), 'close');

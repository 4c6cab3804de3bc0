import { expect } from 'vitest';
import { closedAfterTest, dial, type observe } from '../socket.fixture.ts';
import type { RouterOptions } from './options.ts';
import { startRouter } from './start-router.ts';
import { encodeSentence, SentenceReader } from './wire.ts';

/** Talks in sentences written on one line, words apart by spaces. The framing it borrows is checked on its own. */
export function converse(peer: ReturnType<typeof observe>) {
  const reader = new SentenceReader();
  const replies: string[] = [];
  peer.socket.on('data', (chunk: Buffer) => {
    for (const words of reader.read(chunk)) replies.push(words.join(' '));
  });
  const send = (sentence: string) => void peer.socket.write(encodeSentence(sentence.split(' ')));
  const ask = async (sentence: string) => {
    send(sentence);
    await expect.poll(() => replies.at(-1), { interval: 2 }).toMatch(/^!done/);
    return replies.splice(0);
  };
  return { ...peer, replies, send, ask };
}

export async function logInTo(port: number) {
  const client = converse(await dial(port));
  expect(await client.ask('/login =name=admin =password=router-secret')).toEqual(['!done']);
  return client;
}

export async function openRouter(options?: RouterOptions) {
  const router = await closedAfterTest(startRouter(options));
  return { router, ...(await logInTo(router.port)) };
}

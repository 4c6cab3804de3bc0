import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

export const bytes = (hex: string) => Buffer.from(hex.replace(/\s/g, ''), 'hex');

export async function closedAfterTest<T extends { close(): Promise<void> }>(starting: Promise<T>) {
  const device = await starting;
  onTestFinished(() => device.close());
  return device;
}

/** Collects what a socket receives, and how it ends: `'end'` or an error code. */
export function observe(socket: Socket) {
  const chunks: Buffer[] = [];
  socket.on('data', (chunk: Buffer) => chunks.push(chunk));
  const ending = new Promise<string | undefined>((resolve) => {
    socket.on('end', () => resolve('end'));
    socket.on('error', (error: NodeJS.ErrnoException) => resolve(error.code));
  });
  onTestFinished(() => void socket.destroy());
  return { socket, chunks, ending, heard: () => Buffer.concat(chunks) };
}

export async function dial(port: number) {
  const peer = observe(connect({ port, host: '127.0.0.1', allowHalfOpen: true, noDelay: true }));
  await once(peer.socket, 'connect');
  return peer;
}

import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

// Unlike fetch, these send the path and headers exactly as given, add none, and can come from any loopback address.

export const CHROME =
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0';

async function open(base: string, path: string, { method = 'GET', headers = {}, body = undefined, from = undefined }) {
  const sent = request(base, { path, method, headers, localAddress: from, agent: false });
  const [response] = await once(sent.end(body), 'response');
  return response as IncomingMessage;
}

export async function rawRequest(base: string, path: string, options = {}) {
  const response = await open(base, path, options);
  const text = (await buffer(response)).toString();
  const isJson = text !== '' && /json/.test(response.headers['content-type'] ?? '');
  return { status: response.statusCode, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined };
}

/** An event stream, read until the test ends. */
export async function watch(base: string, path: string, headers = {}) {
  const response = await open(base, path, { headers });
  onTestFinished(() => void response.destroy());
  const stream = {
    response,
    status: response.statusCode,
    text: '',
    ended: false,
    events: () => [...stream.text.matchAll(/^id: \d+\ndata: (.*)\n\n/gm)].map(([, json]) => JSON.parse(json)),
  };
  response
    .setEncoding('utf8')
    .on('data', (text) => (stream.text += text))
    .on('error', () => {})
    .on('close', () => (stream.ended = true));
  return stream;
}

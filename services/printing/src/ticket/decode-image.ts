import { once } from 'node:events';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { inflate } from 'node:zlib';
import { invalid, type Refusal } from '@lobbypass/contracts';

export interface Pixels {
  width: number;
  height: number;
  /** Red, green, blue and alpha, a byte each. */
  data: Uint8Array;
}

const MAX_SIDE_PIXELS = 4096;
const DECODE_TIMEOUT_MS = 8000;
const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const JPEG_SIGNATURE = Buffer.from('ffd8', 'hex');

const badLogo = (message: string): Refusal => invalid({ property: 'logo', message });
const damaged = (): Refusal => badLogo('cannot be read as a PNG or JPEG image. Save it again in one of those formats');

function checkSize(width: number, height: number): void {
  if (width === 0 || height === 0) throw damaged();
  if (Math.max(width, height) <= MAX_SIDE_PIXELS) return;
  throw badLogo(`is ${width} by ${height} pixels, and must be at most ${MAX_SIDE_PIXELS} each way. Scale it down`);
}

async function checkPng(file: Buffer): Promise<void> {
  const chunks: { type: string; body: Buffer }[] = [];
  for (let at = PNG_SIGNATURE.length; at + 12 <= file.length; at += 12 + file.readUInt32BE(at)) {
    const body = file.subarray(at + 8, at + 8 + file.readUInt32BE(at));
    chunks.push({ type: file.toString('latin1', at + 4, at + 8), body });
  }
  const bodies = (type: string): Buffer[] => chunks.filter((chunk) => chunk.type === type).map(({ body }) => body);
  const [header, ...otherHeaders] = bodies('IHDR');
  if (header?.length !== 13 || otherHeaders.length > 0) throw damaged();
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  checkSize(width, height);

  // pngjs inflates an interlaced image without a limit, whatever size its header gives.
  if (header[12] === 0) return;
  const maxOutputLength = (width * 8 + 8) * (height + 8);
  await promisify(inflate)(Buffer.concat(bodies('IDAT')), { maxOutputLength }).catch(() => Promise.reject(damaged()));
}

function checkJpeg(file: Buffer): void {
  for (let at = 2; at + 9 <= file.length && file[at] === 0xff;) {
    const marker = file.readUInt8(at + 1);
    if (marker >= 0xc0 && marker <= 0xc2) return checkSize(file.readUInt16BE(at + 7), file.readUInt16BE(at + 5));
    at += marker === 0xff ? 1 : 2 + file.readUInt16BE(at + 2);
  }
  throw damaged();
}

// Both decoders are synchronous, and a large image would stop every desk for seconds. The thread's code is text so
// that it needs no file of its own in the bundle.
const DECODER = `
  const { parentPort, workerData: { library, file, limits } } = require('node:worker_threads');
  const { PNG, decode } = require(library);
  const { width, height, data } = PNG ? PNG.sync.read(Buffer.from(file)) : decode(file, limits);
  parentPort.postMessage({ width, height, data });
`;

/** Decodes a base64 data: URI by what it holds, whatever type it claims. The size is checked before any decoding. */
export async function decodeImage(dataUri: string): Promise<Pixels> {
  const file = Buffer.from(dataUri.slice(dataUri.indexOf(',') + 1), 'base64');
  const startsWith = (signature: Buffer): boolean => file.subarray(0, signature.length).equals(signature);
  if (startsWith(PNG_SIGNATURE)) await checkPng(file);
  else if (startsWith(JPEG_SIGNATURE)) checkJpeg(file);
  else throw damaged();

  const library = createRequire(import.meta.url).resolve(startsWith(PNG_SIGNATURE) ? 'pngjs' : 'jpeg-js');
  const limits = { useTArray: true, maxResolutionInMP: MAX_SIDE_PIXELS ** 2 / 1e6 };
  const worker = new Worker(DECODER, { eval: true, execArgv: [], workerData: { library, file, limits } });
  const signal = AbortSignal.timeout(DECODE_TIMEOUT_MS);
  try {
    const [pixels] = (await once(worker, 'message', { signal })) as [Pixels];
    return pixels;
  } catch {
    throw signal.aborted ? badLogo('takes too long to decode. Scale it down') : damaged();
  } finally {
    await worker.on('error', () => {}).terminate();
  }
}

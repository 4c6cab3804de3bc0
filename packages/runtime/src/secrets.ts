import { createCipheriv, createDecipheriv, createHash, createHmac, randomBytes, scryptSync } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '@lobbypass/contracts';
import type { Config } from './config/config.ts';
import { StartupError } from './startup-error.ts';

/** Where the generated key is kept, in `data.dir`. */
export const KEY_FILE = 'secret.key';

const FORMAT = 'v1.';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** The fact under which each database keeps `Secrets.proof`. */
export const KEY_PROOF_FACT = 'secret-key';

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** Everything that `secret.key` protects. */
export class Secrets {
  readonly #sealingKey: Buffer;
  readonly #digestKey: Buffer;

  constructor(secretKey: string) {
    // A slow derivation, since a person may have chosen the key.
    const derived = scryptSync(secretKey, 'lobbypass secret.key v1', 64, { N: 16_384, r: 8, p: 1 });
    this.#sealingKey = derived.subarray(0, 32);
    this.#digestKey = derived.subarray(32);
  }

  /** AES-256-GCM: `v1.` and then nonce, tag and ciphertext in base64url. */
  seal(text: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.#sealingKey, nonce);
    const body = Buffer.concat([cipher.update(text, 'utf8'), cipher.final()]);
    return FORMAT + Buffer.concat([nonce, cipher.getAuthTag(), body]).toString('base64url');
  }

  unseal(sealed: string): string {
    const bytes = Buffer.from(sealed.slice(FORMAT.length), 'base64url');
    try {
      const decipher = createDecipheriv('aes-256-gcm', this.#sealingKey, bytes.subarray(0, NONCE_BYTES), {
        authTagLength: TAG_BYTES,
      });
      decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)), decipher.final()]).toString();
    } catch {
      throw new Refusal('internal', 'A stored password cannot be opened. Every service must have the same secret.key.');
    }
  }

  /** Tells this key from any other, and gives nothing of it away. */
  get proof(): string {
    return this.digest('key check', '');
  }

  /** HMAC-SHA-256 in hex. Digests for different purposes never match. */
  digest(purpose: string, text: string): string {
    return createHmac('sha256', this.#digestKey).update(`${purpose}\0${text}`).digest('hex');
  }
}

/** The configured key, else the one generated earlier, else undefined. */
export function findSecretKey(config: Config): string | undefined {
  if (config.secretKey) return config.secretKey;
  const path = join(config.dataDir, KEY_FILE);
  if (!existsSync(path)) return undefined;
  const key = readFileSync(path, 'utf8').trim();
  if (!key) throw new StartupError(`${path} is empty. Put the secret.key back from a backup.`);
  return key;
}

export function loadSecrets(config: Config): Secrets {
  try {
    return new Secrets(findSecretKey(config) ?? generateKey(config.dataDir));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new StartupError(
      `Cannot keep ${KEY_FILE} in ${config.dataDir} (${code}). Set data.dir to a folder that this user may write.`,
    );
  }
}

function generateKey(dataDir: string): string {
  const key = randomBytes(32).toString('hex');
  const path = join(dataDir, KEY_FILE);
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  writeFileSync(`${path}.new`, `${key}\n`, { mode: 0o600, flush: true });
  renameSync(`${path}.new`, path);
  return key;
}

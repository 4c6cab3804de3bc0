import { randomBytes } from 'node:crypto';

/** 256 random bits. Nobody can guess so many, so a fast hash is enough to store them under. */
export const randomToken = (): string => randomBytes(32).toString('base64url');

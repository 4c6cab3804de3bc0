/** The router understood, and said no. The connection is fine. */
export class Trap extends Error {
  override readonly name = 'Trap';
}

const trapWith =
  (pattern: RegExp) =>
  (error: unknown): error is Trap =>
    error instanceof Trap && pattern.test(error.message);

export const isNoSuchCommand = trapWith(/no such command/);
export const isNoSuchItem = trapWith(/no such item/);
export const isUnknownParameter = trapWith(/unknown parameter/);
export const isNotPermitted = trapWith(/not enough permissions/);

/** For `catch`: turns one kind of trap into a value. */
export const unless =
  <T>(isExpected: (error: unknown) => boolean, value: T) =>
  (error: unknown): T => {
    if (isExpected(error)) return value;
    throw error;
  };

/** The connection is gone, so a command that was under way may or may not have run. The message says how. */
export class LinkError extends Error {
  override readonly name = 'LinkError';
  /** The router ended it, rather than we for its silence. */
  readonly hungUp: boolean;

  constructor(message: string, { hungUp = false } = {}) {
    super(message);
    this.hungUp = hungUp;
  }
}

export class LoginRefused extends Error {
  override readonly name = 'LoginRefused';
}

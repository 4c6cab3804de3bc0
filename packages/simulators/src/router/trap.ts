export const Category = { missing: 0, argument: 1, interrupted: 2 } as const;

/** A refusal, sent as `!trap`. */
export class Trap extends Error {
  readonly category: number | undefined;

  constructor(message: string, category?: number) {
    super(message);
    this.category = category;
  }
}

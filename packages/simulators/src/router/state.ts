import iconv from 'iconv-lite';
import { given } from '../given.ts';
import { settle, type HotspotProfileSpec, type ProfileSpec, type Settings } from './options.ts';
import type {
  Active,
  Cookie,
  HotspotProfile,
  Limitation,
  Plan,
  Profile,
  ProfileLimitation,
  Session,
  User,
} from './records.ts';
import { Table } from './table.ts';
import { formatDuration, parseDuration, wallClock } from './time.ts';
import { decodeWord } from './wire.ts';

/** Everything a router remembers across connections and restarts. */
export class RouterState {
  readonly profiles = new Table<Profile>((profile) => profile.name);
  readonly users = new Table<User>((user) => user.name);
  readonly plans = new Table<Plan>((plan) => plan.userId);
  readonly sessions = new Table<Session>((session) => session.userId);
  readonly limitations = new Table<Limitation>((limitation) => limitation.name);
  readonly profileLimitations = new Table<ProfileLimitation>((link) => link.profile);
  readonly hotspotProfiles = new Table<HotspotProfile>((profile) => profile.name);
  readonly hotspotUsers = new Table<User>((user) => user.name);
  readonly active = new Table<Active>((active) => active.user);
  readonly cookies = new Table<Cookie>((cookie) => cookie.user);
  settings: Settings;
  bootedAt = Date.now();
  devicesSeen = 0;
  #chosen: Partial<Settings>;

  constructor(options: Partial<Settings>) {
    this.#chosen = given(options);
    this.settings = settle(this.#chosen);
    this.#loadProfiles();
    this.#loadHotspotProfiles();
  }

  configure(changes: Partial<Settings>): void {
    this.#chosen = { ...this.#chosen, ...given(changes) };
    this.settings = settle(this.#chosen);
    if (changes.profiles ?? changes.nameEncoding) this.#loadProfiles();
    if (changes.hotspotProfiles ?? changes.nameEncoding) this.#loadHotspotProfiles();
  }

  addProfile({ name, label = '', validity, starts = 'first-login', owner = 'admin' }: ProfileSpec): void {
    this.profiles.add({
      name: this.stored(name),
      givenName: name,
      label: this.stored(label),
      validity: seconds(validity),
      starts,
      owner,
    });
  }

  /** A profile name or label in the router's character set. */
  stored(text: string): string {
    const { nameEncoding } = this.settings;
    return nameEncoding === 'utf8' ? text : decodeWord(iconv.encode(text, nameEncoding));
  }

  /** The time by the router's own clock. */
  now(): number {
    return Date.now() + this.settings.clockOffsetMs;
  }

  date(atMs: number): string {
    const { date, time } = wallClock(atMs, this.settings);
    return `${date} ${time}`;
  }

  duration(totalSeconds: number): string {
    return formatDuration(totalSeconds, this.settings.durationStyle);
  }

  #loadProfiles(): void {
    for (const profile of this.profiles.all()) this.profiles.remove(profile);
    for (const spec of this.settings.profiles) this.addProfile(spec);
  }

  #loadHotspotProfiles(): void {
    for (const profile of this.hotspotProfiles.all()) this.hotspotProfiles.remove(profile);
    for (const entry of this.settings.hotspotProfiles) {
      const spec: HotspotProfileSpec = typeof entry === 'string' ? { name: entry } : entry;
      this.hotspotProfiles.add({
        name: this.stored(spec.name),
        givenName: spec.name,
        sharedUsers: spec.sharedUsers ?? 1,
        sessionTimeout: seconds(spec.sessionTimeout),
      });
    }
  }
}

function seconds(duration = 'unlimited'): number {
  const parsed = duration === 'unlimited' ? 0 : parseDuration(duration);
  if (parsed === undefined) throw new Error(`"${duration}" is not a RouterOS duration such as 1h or 4w2d`);
  return parsed;
}

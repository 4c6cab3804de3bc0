import { given } from '../../given.ts';
import { under, write, type Commands, type Row } from '../command.ts';
import { named, onEach, readable, removal, type Menu } from '../menu.ts';
import type { Limitation, Profile, ProfileLimitation } from '../records.ts';
import type { Request } from '../request.ts';
import type { RouterState } from '../state.ts';
import { Trap } from '../trap.ts';

/** How a generation spells a profile. */
interface Wording {
  startsField: string;
  firstLogin: string;
  assigned: string;
  /** Absent where no limit is shown as a zero duration. */
  unlimited?: string;
  owned: boolean;
}

export function profileCommands(wording: Wording): Commands {
  const { startsField, firstLogin, assigned, unlimited, owned } = wording;
  const args = ['name', 'name-for-users', 'validity', startsField, ...(owned ? ['owner'] : [])];
  const menu: Menu<Profile> = {
    table: (state) => state.profiles,
    key: 'name',
    view: (profile, state): Row => ({
      name: profile.name,
      owner: owned ? profile.owner : undefined,
      'name-for-users': profile.label,
      validity: profile.validity === 0 && unlimited ? unlimited : state.duration(profile.validity),
      [startsField]: profile.starts === 'assigned' ? assigned : firstLogin,
      price: 0,
      'override-shared-users': 'off',
    }),
  };
  const read = (request: Request): Partial<Profile> =>
    given({
      name: request.text('name'),
      givenName: request.text('name'),
      label: request.text('name-for-users'),
      validity: request.seconds('validity'),
      starts: request.choice<Profile['starts']>(startsField, { [firstLogin]: 'first-login', [assigned]: 'assigned' }),
      owner: request.text('owner'),
    });

  return {
    ...readable(menu),
    add: write(args, (request, state) => {
      const name = request.required('name');
      if (state.profiles.find(name).length > 0) throw new Trap('failure: profile with such name already exists');
      const blank = { name, givenName: name, label: '', validity: 0, starts: 'assigned', owner: 'admin' } as const;
      return { ret: state.profiles.add({ ...blank, ...read(request) }).id };
    }),
    set: onEach(menu, args, (profile, state, request) => state.profiles.update(profile, read(request))),
    remove: removal(menu),
  };
}

const LIMITS = ['uptime-limit', 'download-limit', 'upload-limit', 'transfer-limit', 'rate-limit-rx', 'rate-limit-tx'];

const limitations: Menu<Limitation> = {
  table: (state) => state.limitations,
  key: 'name',
  view: ({ name, limits }) => ({ name, ...limits }),
};

const links: Menu<ProfileLimitation> = {
  table: (state) => state.profileLimitations,
  key: 'profile',
  view: ({ profile, limitation }) => ({ profile, limitation }),
};

/** Limitations are stored and listed; no traffic flows here for them to limit. */
export function limitationCommands(parent: string, extraArgs: readonly string[]): Commands {
  const fields = [...LIMITS, ...extraArgs];
  const link = (request: Request, state: RouterState): Omit<ProfileLimitation, 'id'> => ({
    profile: named(state.profiles, 'profile', request, state).name,
    limitation: named(state.limitations, 'limitation', request, state).name,
  });
  return {
    ...under(`${parent}/limitation`, {
      ...readable(limitations),
      add: write(['name', ...fields], (request, state) => ({
        ret: state.limitations.add({ name: request.required('name'), limits: request.pick(fields) }).id,
      })),
      remove: removal(limitations),
    }),
    ...under(`${parent}/profile-limitation`, {
      ...readable(links),
      add: write(['profile', 'limitation'], (request, state) => ({
        ret: state.profileLimitations.add(link(request, state)).id,
      })),
      remove: removal(links),
    }),
  };
}

import type { Language } from '@lobbypass/contracts';
import i18next from 'i18next';
import { initReactI18next } from 'react-i18next';
import * as common from './common.ts';
import * as desk from './desk.ts';
import * as devices from './devices.ts';
import * as events from './events.ts';
import * as findings from './findings.ts';
import * as guests from './guests.ts';
import * as operations from './operations.ts';
import * as problems from './problems.ts';
import * as settings from './settings.ts';
import * as tickets from './tickets.ts';

const en = {
  ...common.en,
  ...desk.en,
  ...devices.en,
  ...events.en,
  ...findings.en,
  ...guests.en,
  ...operations.en,
  ...problems.en,
  ...settings.en,
  ...tickets.en,
};
const es: typeof en = {
  ...common.es,
  ...desk.es,
  ...devices.es,
  ...events.es,
  ...findings.es,
  ...guests.es,
  ...operations.es,
  ...problems.es,
  ...settings.es,
  ...tickets.es,
};

declare module 'i18next' {
  interface CustomTypeOptions {
    resources: { translation: typeof en };
  }
}

export const LANGUAGE_NAMES: Record<Language, string> = { en: 'English', es: 'Español' };
const STORAGE_KEY = 'lobbypass.language';

function preferredLanguage(): string {
  const wishes = [localStorage.getItem(STORAGE_KEY) ?? '', ...navigator.languages].map((tag) => tag.slice(0, 2));
  return wishes.find((wish) => Object.hasOwn(LANGUAGE_NAMES, wish)) ?? 'en';
}

export function chooseLanguage(language: Language): void {
  localStorage.setItem(STORAGE_KEY, language);
  void i18next.changeLanguage(language);
}

i18next.on('languageChanged', (language) => (document.documentElement.lang = language));
void i18next.use(initReactI18next).init({
  lng: preferredLanguage(),
  fallbackLng: 'en',
  resources: { en: { translation: en }, es: { translation: es } },
  initAsync: false,
  showSupportNotice: false,
  // React escapes what it shows.
  interpolation: { escapeValue: false },
});

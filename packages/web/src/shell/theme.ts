import { createTheme, type CSSVariablesResolver } from '@mantine/core';

export const theme = createTheme({
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  fontFamilyMonospace: "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace",
  primaryColor: 'lagoon',
  primaryShade: { light: 8, dark: 7 },
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  colors: {
    lagoon: [
      '#edf8f6',
      '#d8efeb',
      '#b0dfd8',
      '#84cfc4',
      '#5fc0b3',
      '#3aa99c',
      '#1f8f85',
      '#147c75',
      '#0f6b66',
      '#0b5552',
    ],
    dark: [
      '#e4eae9',
      '#c0cac9',
      '#9eabaa',
      '#748281',
      '#394645',
      '#2c3837',
      '#222c2c',
      '#192222',
      '#131a1a',
      '#0e1414',
    ],
  },
  headings: {
    fontWeight: '650',
    sizes: { h1: { fontSize: '1.625rem' }, h2: { fontSize: '1.0625rem' }, h3: { fontSize: '0.9375rem' } },
  },
  components: {
    Card: { defaultProps: { withBorder: true, radius: 'lg', padding: 'lg' } },
    Modal: { defaultProps: { centered: true, radius: 'lg', padding: 'lg', withCloseButton: false } },
    NumberInput: {
      defaultProps: { hideControls: true, allowDecimal: false, allowNegative: false, clampBehavior: 'none' },
    },
    InputWrapper: { defaultProps: { inputWrapperOrder: ['label', 'input', 'error', 'description'] } },
  },
});

/** Mantine's own greys and reds are too faint for WCAG AA. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-text': '#182322',
    '--mantine-color-dimmed': '#566361',
    '--mantine-color-placeholder': '#6b7775',
    '--mantine-color-error': '#b42318',
    '--mantine-color-red-filled': '#b42318',
    '--mantine-color-red-filled-hover': '#912018',
  },
  dark: {
    '--mantine-color-placeholder': '#8f9d9c',
    '--mantine-color-error': '#ff9d94',
    '--mantine-color-red-filled': '#b42318',
    '--mantine-color-red-filled-hover': '#912018',
  },
});

import { type CSSVariablesResolver, createTheme, Modal, Tooltip } from '@mantine/core';

export const theme = createTheme({
  primaryColor: 'indigo',
  primaryShade: { light: 8, dark: 7 },
  defaultRadius: 'md',
  cursorType: 'pointer',
  respectReducedMotion: true,
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontFamilyMonospace: 'ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace',
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.125rem' }, h2: { fontSize: '1rem' }, h3: { fontSize: '0.875rem' } },
  },
  colors: {
    dark: [
      '#e3e5ea',
      '#bfc3cd',
      '#9aa0ad',
      '#6b7180',
      '#383c47',
      '#2b2f38',
      '#22252d',
      '#191b21',
      '#131519',
      '#0e0f12',
    ],
  },
  components: {
    Modal: Modal.extend({
      defaultProps: {
        closeButtonProps: { 'aria-label': 'Close' },
        overlayProps: { backgroundOpacity: 0.35 },
      },
      styles: { title: { fontWeight: 600 } },
    }),
    Tooltip: Tooltip.extend({
      defaultProps: {
        openDelay: 250,
        fz: 'xs',
        events: { hover: true, focus: true, touch: false },
      },
    }),
  },
});

/** Headrace's own colours. Each that is used for text has a contrast of 4.5 or more. */
export const themeVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-text': '#1b1e27',
    '--mantine-color-dimmed': '#626978',
    '--mantine-color-placeholder': '#6f7685',
    '--mantine-color-error': '#c22b2b',
    '--accent': '#3b5bdb',
    '--sunken': '#f6f7f9',
    '--raised': '#ffffff',
    '--line': '#e4e6eb',
    '--line-strong': '#c9cdd6',
    '--edge': '#949bab',
    '--good': '#17743b',
    '--bad': '#c22b2b',
    '--caution': '#8f5700',
  },
  dark: {
    '--mantine-color-error': '#ff8c8c',
    '--accent': '#91a7ff',
    '--sunken': '#131519',
    '--raised': '#22252d',
    '--line': '#2b2f38',
    '--line-strong': '#434855',
    '--edge': '#6b7180',
    '--good': '#5fd08a',
    '--bad': '#ff8c8c',
    '--caution': '#f2bd5a',
  },
});

import { createTheme, type CSSVariablesResolver } from '@mantine/core';

export const theme = createTheme({
  fontFamily: 'Inter, -apple-system, "Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif',
  fontSizes: { xs: '12.5px', sm: '13.5px', md: '13.5px', lg: '16px', xl: '20px' },
  spacing: { xs: '8px', sm: '12px', md: '14px', lg: '20px', xl: '32px' },
  defaultRadius: 4,
  primaryColor: 'blue',
  // Dark enough in both themes for white text.
  primaryShade: { light: 8, dark: 7 },
  cursorType: 'pointer',
  respectReducedMotion: true,
  colors: {
    blue: [
      '#edf4fb',
      '#d9e8f6',
      '#b3d0ec',
      '#8dbbe8',
      '#6ea8df',
      '#4a8ecd',
      '#2f79bb',
      '#256cad',
      '#1b5e9b',
      '#154b7c',
    ],
    red: [
      '#fdf0ef',
      '#fadcd9',
      '#f5b8b3',
      '#f29b94',
      '#ea756c',
      '#dd5348',
      '#cf3f34',
      '#bf352b',
      '#ad2a21',
      '#8f211a',
    ],
    dark: [
      '#dde3ea',
      '#bcc5d0',
      '#9ba7b5',
      '#748191',
      '#3a4553',
      '#2c3541',
      '#212933',
      '#181e26',
      '#11161c',
      '#0c1015',
    ],
  },
  components: {
    Notification: { defaultProps: { withBorder: true } },
    Button: { defaultProps: { size: 'xs' } },
    ActionIcon: { defaultProps: { variant: 'subtle', color: 'gray', size: 24 } },
    InputWrapper: {
      defaultProps: { inputWrapperOrder: ['label', 'input', 'description', 'error'] },
    },
    Modal: {
      defaultProps: {
        closeButtonProps: { 'aria-label': 'Close' },
        transitionProps: { duration: 0 },
        overlayProps: { backgroundOpacity: 0.45 },
      },
      styles: { title: { fontSize: 16, fontWeight: 600 } },
    },
  },
});

/** Each colour in the light theme and the dark. Text keeps a contrast of 4.5 on its wash. */
const COLOURS = {
  '--page': ['#f4f6f8', '#11161c'],
  '--surface': ['#ffffff', '#181e26'],
  '--surface-sunk': ['#f8f9fb', '#1c232c'],
  '--hover': ['#f1f4f7', '#212933'],
  '--line': ['#e1e5ea', '#2a333e'],
  '--line-strong': ['#bcc4ce', '#465262'],
  '--neutral-wash': ['#eceff3', '#28313c'],
  '--info': ['#1b5e9b', '#8dbbe8'],
  '--info-wash': ['#e9f2fb', '#182c41'],
  '--good': ['#16693f', '#72d0a0'],
  '--good-wash': ['#e6f5ec', '#153126'],
  '--warn': ['#855200', '#edbf6b'],
  '--warn-wash': ['#fdf3dc', '#372c15'],
  '--bad': ['#ad2a21', '#f5a19a'],
  '--bad-wash': ['#fdecea', '#3d1e1e'],
  '--series-1': ['#2f79bb', '#5a9fde'],
  '--series-2': ['#d9781c', '#eb9c4d'],
  '--series-3': ['#1b9485', '#44bfae'],
  '--series-4': ['#8560c4', '#ab8fe3'],
  '--series-5': ['#c4507f', '#e283a9'],
  '--series-6': ['#7d8a24', '#b2bf56'],
  '--series-muted': ['#b4bdc8', '#525f70'],
  '--mantine-color-text': ['#1a222c', '#dde3ea'],
  '--mantine-color-dimmed': ['#56616f', '#9ba7b5'],
  '--mantine-color-placeholder': ['#6d7784', '#8592a2'],
  '--mantine-color-anchor': ['#1b5e9b', '#8dbbe8'],
  '--mantine-color-error': ['#ad2a21', '#f5a19a'],
} as const;

const coloursOf = (scheme: 0 | 1) =>
  Object.fromEntries(Object.entries(COLOURS).map(([name, pair]) => [name, pair[scheme]]));

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: coloursOf(0),
  dark: coloursOf(1),
});

const VARIABLES = {
  accent: '--accent',
  good: '--good',
  bad: '--bad',
  caution: '--caution',
  edge: '--edge',
  line: '--line',
  raised: '--raised',
  text: '--mantine-color-text',
  dimmed: '--mantine-color-dimmed',
};

export type ChartColors = Record<keyof typeof VARIABLES, string> & typeof LIGHT;

/** `verdict` runs from bad to good as red to blue, which the colour-blind can tell apart too. */
const LIGHT = {
  series: '#4263eb #f08c00 #0ca678 #d6336c #7950f2 #1098ad #74b816 #a9642e #868e96'.split(' '),
  amount: ['#dbe4ff', '#748ffc', '#263a99'],
  verdict: '#a81d2d #dc4a38 #f58b4c #f7cb6e #a5d3d8 #5b9fd9 #3558c9'.split(' '),
};
const DARK = {
  series: '#91a7ff #ffc078 #63e6be #faa2c1 #b197fc #66d9e8 #c0eb75 #d9a679 #adb5bd'.split(' '),
  amount: ['#2c3563', '#5c7cfa', '#dbe4ff'],
  verdict: '#d9364a #e85a47 #f08f55 #eec878 #93c5cc #5a9bd8 #4a6fdc'.split(' '),
};

/** ECharts works out shades of its colours, so it needs values where CSS takes variables. */
export function readColors(element: Element, scheme: 'light' | 'dark'): ChartColors {
  const style = getComputedStyle(element);
  const entries = Object.entries(VARIABLES);
  const values = entries.map(([name, it]) => [name, style.getPropertyValue(it).trim()]);
  return { ...Object.fromEntries(values), ...(scheme === 'dark' ? DARK : LIGHT) };
}

export function chartTheme(colors: ChartColors, fontFamily: string): object {
  const axis = {
    axisLine: { lineStyle: { color: colors.line } },
    axisTick: { show: false },
    axisLabel: { color: colors.dimmed, fontSize: 11, hideOverlap: true },
    nameTextStyle: { color: colors.dimmed, fontSize: 11 },
    splitLine: { lineStyle: { color: colors.line } },
  };
  return {
    color: colors.series,
    textStyle: { fontFamily, color: colors.text },
    legend: {
      textStyle: { color: colors.dimmed, fontSize: 11 },
      pageTextStyle: { color: colors.dimmed },
      pageIconColor: colors.dimmed,
      pageIconInactiveColor: colors.line,
      pageIconSize: 10,
    },
    tooltip: {
      backgroundColor: colors.raised,
      borderColor: colors.line,
      textStyle: { color: colors.text, fontSize: 12 },
      confine: true,
    },
    categoryAxis: axis,
    valueAxis: axis,
    timeAxis: axis,
  };
}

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

export type ChartColors = Record<keyof typeof VARIABLES, string>;

/** ECharts works out shades of its colours, so it needs values where CSS takes variables. */
export function readColors(element: Element): ChartColors {
  const style = getComputedStyle(element);
  const entries = Object.entries(VARIABLES);
  return Object.fromEntries(
    entries.map(([name, it]) => [name, style.getPropertyValue(it).trim()]),
  ) as ChartColors;
}

export function chartTheme(colors: ChartColors, fontFamily: string): object {
  const axis = {
    axisLine: { lineStyle: { color: colors.line } },
    axisTick: { show: false },
    axisLabel: { color: colors.dimmed, fontSize: 11, hideOverlap: true },
    nameTextStyle: { color: colors.dimmed },
    splitLine: { lineStyle: { color: colors.line } },
  };
  return {
    color: [colors.accent, colors.good, colors.caution, colors.bad, colors.edge],
    textStyle: { fontFamily, color: colors.text },
    legend: { textStyle: { color: colors.dimmed } },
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

import classes from './charts.module.css';

export type TooltipLine = [name: string, value: string, color?: string | undefined];

/** What ECharts tells a formatter about the mark under the pointer. */
export interface Mark {
  seriesIndex: number;
  dataIndex: number;
  color?: string;
  percent?: number;
}

/** A formatter that builds elements, as ECharts would read a string of data as HTML. */
export function tooltipOf(
  describe: (first: Mark, all: Mark[]) => [heading: string, ...TooltipLine[]],
): (marks: unknown) => HTMLElement {
  return (given) => {
    const marks = [given].flat() as Mark[];
    const [heading, ...lines] = marks[0] ? describe(marks[0], marks) : [''];
    const box = document.createElement('div');
    box.className = classes.tooltip ?? '';
    const add = (tag: string, text: string): HTMLElement =>
      box.appendChild(Object.assign(document.createElement(tag), { textContent: text }));
    if (heading) add('strong', heading);
    for (const [name, value, color] of lines) {
      const label = add('span', name);
      if (color) label.style.cssText = `border-left: 3px solid ${color}; padding-left: 6px`;
      add('b', value);
    }
    return box;
  };
}

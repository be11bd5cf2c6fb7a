import { IconAlertSquareRounded, type TablerIcon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import classes from './error-box.module.css';
import { countOf } from './format.ts';

/** Its outline is neither an error's triangle nor a status's circle. */
export const WarningIcon: TablerIcon = IconAlertSquareRounded;

/** The words, with the count of warnings after them if there are any. */
export function withWarnings(words: string, count: number): string {
  return count > 0 ? `${words}, ${countOf(count, 'warning')}` : words;
}

export function messagesOn(node: string, all: { node: string; message: string }[]): string[] {
  return all.filter((it) => it.node === node).map(({ message }) => message);
}

/** Warnings in full, across a page or panel. */
export function WarningList({ label, items }: { label: string; items: ReactNode[] }): ReactNode {
  if (items.length === 0) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long list must scroll from the keyboard
    <ul className={classes.box} data-flush data-caution aria-label={label} tabIndex={0}>
      {items.map((item, index) => (
        <li key={index}>
          <WarningIcon size={16} aria-hidden />
          <div>
            <b>Warning</b> {item}
          </div>
        </li>
      ))}
    </ul>
  );
}

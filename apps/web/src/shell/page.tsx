import { Anchor, Title } from '@mantine/core';
import { IconChevronRight } from '@tabler/icons-react';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-router';
import classes from './page.module.css';

interface PageProps {
  title: string;
  /** The pages above this one, outermost first. */
  trail?: { label: string; to: string }[];
  /** Shown right after the title. */
  badge?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** A screen's header and title. Its children share the remaining height as a flex column. */
export function Page({ title, trail = [], badge, actions, children }: PageProps): ReactNode {
  return (
    <>
      <title>{[title, trail.at(-1)?.label, 'Headrace'].filter(Boolean).join(' · ')}</title>
      <div className={classes.header}>
        {trail.map(({ label, to }) => (
          <Fragment key={to}>
            <Anchor component={Link} to={to} c="dimmed" fz={15} truncate maw={280}>
              {label}
            </Anchor>
            <IconChevronRight size={14} color="var(--edge)" aria-hidden />
          </Fragment>
        ))}
        <Title className={classes.title}>{title}</Title>
        {badge}
        <div className={classes.actions}>{actions}</div>
      </div>
      {children}
    </>
  );
}

/** A row of `Fact`s under a page's header. */
export function Facts({ children }: { children: ReactNode }): ReactNode {
  return <dl className={classes.facts}>{children}</dl>;
}

export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

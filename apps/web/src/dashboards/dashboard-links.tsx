import { Button } from '@mantine/core';
import { IconLayoutDashboard } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { path } from '../api/client.ts';
import { useDashboards } from '../api/dashboards.ts';
import { TextLink } from '../ui/text-link.tsx';
import classes from './dashboards.module.css';

const MAX_LINKS = 6;

/** A strip of links to the project's dashboards, if it has any. */
export function DashboardLinks(): ReactNode {
  const { data = [] } = useDashboards();
  if (data.length === 0) return null;
  return (
    <nav className={classes.bar} aria-label="Dashboards">
      <span className={classes.aside}>Dashboards</span>
      {data.slice(0, MAX_LINKS).map(({ id, name, file }) => (
        <Button
          key={file}
          component={Link}
          to={path`/dashboards/${id}`}
          size="compact-sm"
          fz={12}
          variant="light"
          leftSection={<IconLayoutDashboard size={14} aria-hidden />}
        >
          {name}
        </Button>
      ))}
      {data.length > MAX_LINKS && <TextLink to="/dashboards">All {data.length}</TextLink>}
    </nav>
  );
}

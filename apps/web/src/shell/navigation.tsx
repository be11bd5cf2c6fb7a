import type { Session } from '@headrace/server/api';
import { ActionIcon, Tooltip, useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import {
  IconCpu,
  IconHistory,
  IconLayoutDashboard,
  IconLogout,
  IconMoon,
  IconSchema,
  IconSettings,
  IconSun,
  IconTable,
  IconTerminal2,
  type TablerIcon,
} from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import { logOut } from '../api/session.ts';
import logo from './logo.svg';
import classes from './shell.module.css';

/** `owns` matches the addresses at which a section is the current one. */
const SECTIONS = [
  { label: 'Flows', to: '/flows', icon: IconSchema, owns: /^\/flows/ },
  { label: 'Runs', to: '/runs', icon: IconHistory, owns: /^\/runs/ },
  { label: 'Tables', to: '/tables', icon: IconTable, owns: /^\/(tables|lineage)/ },
  { label: 'SQL', to: '/sql', icon: IconTerminal2, owns: /^\/sql/ },
  { label: 'Dashboards', to: '/dashboards', icon: IconLayoutDashboard, owns: /^\/dashboards/ },
  { label: 'Workers', to: '/workers', icon: IconCpu, owns: /^\/workers/ },
  { label: 'Settings', to: '/settings', icon: IconSettings, owns: /^\/settings/ },
];

export function Navigation({ session }: { session: Session }): ReactNode {
  const { pathname } = useLocation();
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme() === 'dark' ? 'light' : 'dark';
  // Loading the page afresh drops everything that it has fetched.
  const leave = useMutation({ mutationFn: logOut, onSuccess: () => location.assign('/') });

  return (
    <nav className={classes.navigation} aria-label="Main">
      <Tooltip label={`${session.project} · Headrace ${session.version}`} position="right">
        <Link to="/" className={classes.logo}>
          <img src={logo} alt="Headrace" width={30} height={30} />
        </Link>
      </Tooltip>
      {SECTIONS.map(({ label, to, icon: Icon, owns }) => (
        <Link key={to} to={to} className={classes.section} aria-current={owns.test(pathname)}>
          <Icon size={20} aria-hidden />
          {label}
        </Link>
      ))}
      <div className={classes.tools}>
        <Tool
          label={`Use the ${other} theme`}
          icon={other === 'dark' ? IconMoon : IconSun}
          onClick={() => setColorScheme(other)}
        />
        <Tool
          label={session.user ? `Log out ${session.user}` : 'Log out'}
          icon={IconLogout}
          onClick={() => leave.mutate()}
        />
      </div>
    </nav>
  );
}

interface ToolProps {
  label: string;
  icon: TablerIcon;
  onClick(): void;
}

function Tool({ label, icon: Icon, onClick }: ToolProps): ReactNode {
  return (
    <Tooltip label={label} position="right">
      <ActionIcon
        variant="subtle"
        color="gray"
        c="dimmed"
        size="lg"
        onClick={onClick}
        aria-label={label}
      >
        <Icon size={18} aria-hidden />
      </ActionIcon>
    </Tooltip>
  );
}

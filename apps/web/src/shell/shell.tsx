import type { Session } from '@headrace/server/api';
import { Flex } from '@mantine/core';
import { IconFlask, IconPlugConnectedX } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Outlet } from 'react-router';
import { useLiveUpdates } from '../api/live-updates.ts';
import { sessionQuery } from '../api/session.ts';
import { LoginPage } from '../login/login-page.tsx';
import { Loaded } from '../ui/states.tsx';
import { Navigation } from './navigation.tsx';
import classes from './shell.module.css';

/** The frame of every screen. Logging in happens in place, so the address that was asked for stays. */
export function Shell(): ReactNode {
  const query = useQuery(sessionQuery);
  return (
    <Flex h="100dvh">
      <Loaded query={query}>
        {(session) => (session ? <Workspace session={session} /> : <LoginPage />)}
      </Loaded>
    </Flex>
  );
}

function Workspace({ session }: { session: Session }): ReactNode {
  const { connected } = useLiveUpdates();
  return (
    <>
      <Navigation session={session} />
      <main className={classes.main}>
        {session.demo && (
          <p className={classes.banner}>
            <IconFlask size={14} aria-hidden />
            <b>Simulated data.</b> This demo runs real flows against a local stand-in for their
            sources.
          </p>
        )}
        {!connected && (
          <p className={classes.banner} data-alarm role="alert">
            <IconPlugConnectedX size={14} aria-hidden />
            <b>No connection to the server.</b> This page may be out of date. Trying again…
          </p>
        )}
        <Outlet />
      </main>
    </>
  );
}

import type { LoginOptions } from '@headrace/server/api';
import {
  Anchor,
  Button,
  Center,
  Code,
  Paper,
  PasswordInput,
  Stack,
  Text,
  TextInput,
  Title,
} from '@mantine/core';
import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { get } from '../api/client.ts';
import { logIn } from '../api/session.ts';
import logo from '../shell/logo.svg';
import { Loaded } from '../ui/states.tsx';

export function LoginPage(): ReactNode {
  const options = useQuery({
    queryKey: ['login'],
    queryFn: () => get<LoginOptions>('/auth/options'),
  });
  return (
    <Center component="main" flex={1} bg="var(--sunken)" p="md">
      <title>Log in · Headrace</title>
      <Loaded query={options}>{(it) => <LoginForm {...it} />}</Loaded>
    </Center>
  );
}

function LoginForm({ passwords, demo }: LoginOptions): ReactNode {
  const client = useQueryClient();
  const [byToken, setByToken] = useState(!passwords);
  const login = useMutation({
    mutationFn: logIn,
    gcTime: 0,
    onSuccess: () => client.invalidateQueries(),
  });
  const submit = (event: SyntheticEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const { name = '', secret = '' } = Object.fromEntries(new FormData(event.currentTarget));
    login.mutate(
      byToken ? { token: String(secret).trim() } : { name: String(name), password: String(secret) },
    );
  };

  return (
    <Paper withBorder shadow="xs" radius="lg" p={32} w={420}>
      <form onSubmit={submit} key={String(byToken)}>
        <Stack>
          <img src={logo} alt="" width={40} height={40} />
          <Title fz={20}>Log in to Headrace</Title>
          {demo && <Text size="sm">This is the demo, and its data is simulated.</Text>}
          {byToken ? (
            <Text size="sm" c="dimmed">
              When Headrace starts, it prints a link in its terminal. Open that link to log in, or
              paste the token from its end here. If you set <Code>HEADRACE_TOKEN</Code>, that is the
              token.
            </Text>
          ) : (
            <TextInput
              name="name"
              label="Name"
              autoComplete="username"
              autoFocus
              required
              withAsterisk={false}
            />
          )}
          <PasswordInput
            name="secret"
            label={byToken ? 'Token' : 'Password'}
            autoComplete="current-password"
            autoFocus={byToken}
            required
            withAsterisk={false}
            error={login.error?.message}
            errorProps={{ role: 'alert' }}
          />
          <Button type="submit" loading={login.isPending}>
            Log in
          </Button>
          {passwords && (
            <Anchor component="button" type="button" size="sm" onClick={() => setByToken(!byToken)}>
              {byToken ? 'Use a name and password' : 'Use the start-up token'}
            </Anchor>
          )}
        </Stack>
      </form>
    </Paper>
  );
}

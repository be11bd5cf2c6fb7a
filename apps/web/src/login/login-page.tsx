import { Button, Center, Code, Paper, PasswordInput, Stack, Text, Title } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { logIn } from '../api/session.ts';
import logo from '../shell/logo.svg';

export function LoginPage(): ReactNode {
  const client = useQueryClient();
  const [token, setToken] = useState('');
  const login = useMutation({ mutationFn: logIn, onSuccess: () => client.invalidateQueries() });
  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    login.mutate(token.trim());
  };

  return (
    <Center component="main" flex={1} bg="var(--sunken)" p="md">
      <title>Log in · Headrace</title>
      <Paper component="form" onSubmit={submit} withBorder shadow="xs" radius="lg" p={32} w={420}>
        <Stack>
          <img src={logo} alt="" width={40} height={40} />
          <Title fz={20}>Log in to Headrace</Title>
          <Text size="sm" c="dimmed">
            When Headrace starts, it prints a link in its terminal. Open that link to log in, or
            paste the token from its end here. If you set <Code>HEADRACE_TOKEN</Code>, that is the
            token.
          </Text>
          <PasswordInput
            label="Token"
            autoComplete="current-password"
            autoFocus
            required
            withAsterisk={false}
            value={token}
            onChange={(event) => setToken(event.target.value)}
            error={login.error?.message}
            errorProps={{ role: 'alert' }}
          />
          <Button type="submit" loading={login.isPending}>
            Log in
          </Button>
        </Stack>
      </Paper>
    </Center>
  );
}

import { expect, onTestFinished } from 'vitest';
import { flowFile } from '../support/flows.ts';
import { createProject } from '../support/project.ts';
import { expectAccessible } from './support/axe.ts';
import { test } from './support/browser.ts';

test('an admin adds a secret and a viewer, who can look but not run', async ({
  page,
  problems,
}) => {
  const project = await createProject({ files: { 'a.flow.yaml': flowFile('sales', {}) } });
  onTestFinished(project.close);
  const server = await project.serve('--workers', '0');
  const click = (role, name) => page.getByRole(role, { name, exact: true }).click();
  const fill = (label, value) => page.getByRole('dialog').getByLabel(label).first().fill(value);
  await page.goto(server.loginLink);
  await click('link', 'Settings');

  await click('link', 'Secrets');
  await click('button', 'New secret');
  await fill(/^Name/, 'shop_token');
  await fill(/^Value/, 'never shown');
  await click('button', 'Save');
  await page.getByRole('cell', { name: 'SHOP_TOKEN', exact: true }).waitFor();

  await click('link', 'Users');
  await click('button', 'New user');
  await fill(/^Name/, 'viewer');
  await fill(/^Password/, 'ten characters');
  await click('button', 'Add');
  await page.getByRole('button', { name: 'Change viewer' }).waitFor();
  await click('link', 'Audit log');
  await page.getByRole('cell', { name: 'Set a secret' }).waitFor();
  await expectAccessible(page);

  await click('button', 'Log out');
  await page.getByLabel('Name').fill('viewer');
  await page.getByLabel('Password', { exact: true }).fill('ten characters');
  await click('button', 'Log in');
  await page.getByRole('link', { name: 'sales', exact: true }).waitFor();
  expect(await page.getByRole('button', { name: /^(Run|New flow)/ }).count()).toBe(0);
  // Being logged out is a 401, which the browser reports.
  problems.splice(0, problems.length, ...problems.filter((it) => !it.includes('401')));
});

import { createBrowserRouter, Navigate } from 'react-router';
import { Crash } from './shell/crash.tsx';
import { Page } from './shell/page.tsx';
import { Shell } from './shell/shell.tsx';
import { Loading, NotFound } from './ui/states.tsx';

/** Each screen is fetched on its first visit. */
const screens = [
  { index: true, element: <Navigate to="/flows" replace /> },
  {
    path: 'flows',
    lazy: { Component: async () => (await import('./flows/flow-list-page.tsx')).FlowListPage },
  },
  {
    path: 'flows/:flowId',
    lazy: { Component: async () => (await import('./flows/flow-page.tsx')).FlowPage },
  },
  {
    path: 'flows/:flowId/edit',
    lazy: { Component: async () => (await import('./editor/editor-page.tsx')).EditorPage },
  },
  {
    path: 'runs/:runId',
    lazy: { Component: async () => (await import('./runs/run-page.tsx')).RunPage },
  },
  {
    path: 'runs',
    lazy: { Component: async () => (await import('./runs/runs-page.tsx')).RunsPage },
  },
  {
    path: 'dashboards',
    lazy: { Component: async () => (await import('./dashboards/list-page.tsx')).DashboardListPage },
  },
  {
    path: 'dashboards/:dashboardId',
    lazy: {
      Component: async () => (await import('./dashboards/dashboard-page.tsx')).DashboardPage,
    },
  },
  {
    path: 'workers',
    lazy: { Component: async () => (await import('./workers/workers-page.tsx')).WorkersPage },
  },
  {
    path: 'tables',
    lazy: { Component: async () => (await import('./tables/table-list-page.tsx')).TableListPage },
  },
  {
    path: 'tables/:tableName',
    lazy: { Component: async () => (await import('./tables/table-page.tsx')).TablePage },
  },
  {
    path: 'lineage',
    lazy: { Component: async () => (await import('./lineage/lineage-page.tsx')).LineagePage },
  },
  {
    path: 'sql',
    lazy: { Component: async () => (await import('./console/console-page.tsx')).ConsolePage },
  },
  {
    path: 'settings',
    lazy: { Component: async () => (await import('./settings/settings-page.tsx')).FirstSetting },
  },
  {
    path: 'settings/secrets',
    lazy: { Component: async () => (await import('./settings/secrets-page.tsx')).SecretsPage },
  },
  {
    path: 'settings/users',
    lazy: { Component: async () => (await import('./settings/users-page.tsx')).UsersPage },
  },
  {
    path: 'settings/tokens',
    lazy: { Component: async () => (await import('./settings/tokens-page.tsx')).TokensPage },
  },
  {
    path: 'settings/audit',
    lazy: { Component: async () => (await import('./settings/audit-page.tsx')).AuditPage },
  },
  {
    path: 'settings/connections',
    lazy: {
      Component: async () => (await import('./settings/connections-page.tsx')).ConnectionsPage,
    },
  },
  {
    path: '*',
    element: (
      <Page title="Not found">
        <NotFound>There is no page at this address.</NotFound>
      </Page>
    ),
  },
];

export const router = createBrowserRouter([
  {
    Component: Shell,
    ErrorBoundary: Crash,
    children: [{ ErrorBoundary: Crash, HydrateFallback: Loading, children: screens }],
  },
]);

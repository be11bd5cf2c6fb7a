import { applyEdits, formatProblem, moveTile, parseDashboard } from '@headrace/flow';
import type { DashboardDetail } from '@headrace/server/api';
import { Anchor, Button, VisuallyHidden } from '@mantine/core';
import { IconAlertTriangle, IconLayoutDashboard } from '@tabler/icons-react';
import { type ReactNode, useMemo, useState } from 'react';
import { useParams } from 'react-router';
import { hasStatus } from '../api/client.ts';
import { useDashboard } from '../api/dashboards.ts';
import { Page } from '../shell/page.tsx';
import { Allowed } from '../ui/allowed.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import classes from './dashboards.module.css';
import { Actions } from './edit/actions.tsx';
import { type Dialog, EditDialog, LeaveDialog } from './edit/dialogs.tsx';
import { type Draft, useDraft } from './edit/use-draft.ts';
import { FilterBar } from './filter-bar.tsx';
import { tileSource, type View } from './sources.ts';
import { TileCard, type TileEditing } from './tile-card.tsx';
import { useFilterValues } from './use-filter-values.ts';

const TRAIL = [{ label: 'Dashboards', to: '/dashboards' }];

export function DashboardPage(): ReactNode {
  const { dashboardId = '' } = useParams();
  const query = useDashboard(dashboardId);
  const isGone = hasStatus(query.error, 404);
  if (query.data) return <Screen key={dashboardId} detail={query.data} isGone={isGone} />;
  return (
    <Page title={dashboardId} trail={TRAIL}>
      <Loaded query={query}>{() => null}</Loaded>
    </Page>
  );
}

function Screen({ detail, isGone }: { detail: DashboardDetail; isGone: boolean }): ReactNode {
  const draft = useDraft(detail);
  const [dialog, setDialog] = useState<Dialog>();
  const saved = useMemo(() => parseDashboard(detail.source), [detail.source]);
  const edited = useMemo(
    () => (draft.isEditing ? parseDashboard(draft.source) : undefined),
    [draft.isEditing, draft.source],
  );
  const { value: dashboard, problems } = edited ?? saved;
  const shown = dashboard ?? { id: detail.id, filters: {}, tiles: {} };
  const [values, setValues] = useFilterValues(shown.filters);
  const view = { shown, saved: saved.value, detail, values };
  const open = (next: Dialog): void => {
    // Editing starts now, so that what others save while the dialog is open is noticed.
    if (next.kind !== 'delete') draft.change((source) => source);
    setDialog(next);
  };
  const button = (label: string, kind: Dialog['kind']): ReactNode => (
    <Allowed to="admin">
      <Button onClick={() => open({ kind })}>{label}</Button>
    </Allowed>
  );

  return (
    <Page
      title={shown.name ?? detail.id}
      trail={TRAIL}
      actions={
        <Allowed to="admin">
          <Actions draft={draft} hasShape={dashboard !== undefined} open={open} />
        </Allowed>
      }
    >
      {isGone && <ErrorBox flush>{detail.file} has been deleted, or has another id now.</ErrorBox>}
      <Refusal draft={draft} />
      {problems.length > 0 && (
        <ErrorBox flush>{problems.map((it) => formatProblem(detail.file, it)).join('\n')}</ErrorBox>
      )}
      <FilterBar
        view={view}
        onChange={setValues}
        onEdit={draft.isEditing ? (name) => open({ kind: 'filter', name }) : undefined}
      />
      {!dashboard ? (
        <Notice
          icon={IconAlertTriangle}
          title="This dashboard cannot be shown"
          action={button('Edit as YAML', 'yaml')}
        >
          Mend its file here or in your own editor.
        </Notice>
      ) : Object.keys(shown.tiles).length === 0 ? (
        <Notice
          icon={IconLayoutDashboard}
          title="No tiles yet"
          action={button('Add the first tile', 'tile')}
        >
          A tile is a query over the tables, shown as a number, a chart, a map or a table.
        </Notice>
      ) : (
        <Tiles view={view} draft={draft} open={open} />
      )}
      {dialog && (
        <EditDialog
          dialog={dialog}
          view={view}
          draft={draft}
          onClose={() => setDialog(undefined)}
        />
      )}
      {draft.isChanged && <LeaveDialog />}
    </Page>
  );
}

function Refusal({ draft }: { draft: Draft }): ReactNode {
  if (!draft.refusal) return null;
  const choice = (label: string, onClick: () => void): ReactNode => (
    <Anchor component="button" inherit c="inherit" underline="always" ml="sm" onClick={onClick}>
      {label}
    </Anchor>
  );
  return (
    <ErrorBox flush>
      Not saved: {draft.refusal.message}.
      {draft.refusal.isStale && choice('Take theirs', draft.discard)}
      {draft.refusal.isStale && choice('Overwrite with mine', () => draft.save(true))}
    </ErrorBox>
  );
}

function Tiles(props: { view: View; draft: Draft; open(dialog: Dialog): void }): ReactNode {
  const { view, draft, open } = props;
  const [spoken, setSpoken] = useState('');
  const tiles = Object.entries(view.shown.tiles);
  const set = (path: string[], value: unknown): void =>
    draft.change((source) => applyEdits(source, [{ path: ['tiles', ...path], value }]));
  const editingOf = (name: string, index: number): TileEditing => ({
    index,
    onEdit: () => open({ kind: 'tile', name }),
    onRemove: () => set([name], undefined),
    onResize(size) {
      set([name, 'size'], size);
      setSpoken(`${size[0]} columns by ${size[1]} rows`);
    },
    onMove(from, to) {
      if (!tiles[to]) return;
      draft.change((source) => moveTile(source, tiles[from]?.[0] ?? '', to));
      setSpoken(`Place ${to + 1} of ${tiles.length}`);
    },
  });
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section className={classes.scroller} aria-label="Tiles" tabIndex={0}>
      <div className={classes.grid} data-editing={draft.isEditing || undefined}>
        {tiles.map(([name, tile], index) => (
          <TileCard
            key={name}
            name={name}
            tile={tile}
            source={tileSource(view, name)}
            editing={draft.isEditing ? editingOf(name, index) : undefined}
          />
        ))}
      </div>
      <VisuallyHidden aria-live="polite">{spoken}</VisuallyHidden>
    </section>
  );
}

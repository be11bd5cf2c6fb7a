import { checkDrawing, type Drawing, parseDashboard, type Tile, UserError } from '@headrace/flow';
import type { DashboardSummary } from '@headrace/server/api';
import { Button, Group, Modal, NativeSelect, Stack, TextInput } from '@mantine/core';
import { IconLayoutDashboard } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { path } from '../api/client.ts';
import {
  createDashboard,
  fetchDashboard,
  saveDashboard,
  useDashboards,
} from '../api/dashboards.ts';
import { DrawnRows } from '../charts/drawn-rows.tsx';
import { guessDrawing, redraw } from '../charts/guess-drawing.ts';
import type { Result } from '../charts/values.ts';
import { Allowed } from '../ui/allowed.tsx';
import { DialogButtons } from '../ui/dialog-buttons.tsx';
import { ErrorBox } from '../ui/error-box.tsx';
import { Loaded } from '../ui/states.tsx';
import classes from './dashboards.module.css';
import { freeName, newDashboard, withTile } from './edit/changes.ts';
import { TileFields } from './edit/tile-fields.tsx';

interface AddToDashboardProps extends Result {
  /** The query over the lake that gave these rows. */
  sql: string;
  /** What to start from, such as `QuickChart`'s choice. Without it, a guess. */
  drawing?: Drawing | undefined;
}

/** A button that makes a tile of a query, on a dashboard old or new, and then shows it. */
export function AddToDashboard(props: AddToDashboardProps): ReactNode {
  const [opened, setOpened] = useState(false);
  const close = (): void => setOpened(false);
  return (
    <Allowed to="admin">
      <Button
        size="xs"
        variant="default"
        leftSection={<IconLayoutDashboard size={14} aria-hidden />}
        onClick={() => setOpened(true)}
      >
        Add to dashboard
      </Button>
      <Modal opened={opened} onClose={close} title="Add to a dashboard" size={820}>
        <Choices {...props} onCancel={close} />
      </Modal>
    </Allowed>
  );
}

type FormProps = AddToDashboardProps & { onCancel(): void };

function Choices(props: FormProps): ReactNode {
  return <Loaded query={useDashboards()}>{(all) => <Form {...props} all={all} />}</Loaded>;
}

function Form(props: FormProps & { all: DashboardSummary[] }): ReactNode {
  const { sql, columns, rows, drawing, all } = props;
  const navigate = useNavigate();
  const usable = all.filter(({ problems }) => problems.length === 0);
  const [target, setTarget] = useState(usable[0]?.id ?? '');
  const [name, setName] = useState('');
  const [tile, setTile] = useState<Tile>(() => ({
    ...(drawing ? redraw(drawing, drawing.type, columns) : guessDrawing(props)),
    sql: sql.trim().includes('\n') ? `${sql.trim()}\n` : sql.trim(),
  }));
  const add = useMutation({
    async mutationFn() {
      const added = (source: string): string => {
        const tiles = parseDashboard(source).value?.tiles;
        if (!tiles) throw new UserError('This dashboard has problems. Open it to mend them first.');
        return withTile(source, freeName(tile.title ?? '', tile.type, Object.keys(tiles)), tile);
      };
      const ids = all.map(({ id }) => id);
      if (!target) return createDashboard(added(newDashboard(name, ids)));
      const { source, revision } = await fetchDashboard(target);
      return saveDashboard(target, added(source), revision);
    },
    onSuccess: ({ id, tiles }) =>
      navigate(path`/dashboards/${id}#${Object.keys(tiles).at(-1) ?? ''}`),
  });
  const options = usable.map(({ id, name: label }) => ({ value: id, label }));

  return (
    <Stack gap="sm">
      <Group grow gap={8}>
        <NativeSelect
          size="xs"
          label="Dashboard"
          data={[...options, { value: '', label: 'A new dashboard' }]}
          value={target}
          onChange={(event) => setTarget(event.target.value)}
        />
        {!target && (
          <TextInput
            size="xs"
            label="Name of the dashboard"
            required
            value={name}
            onChange={(event) => setName(event.target.value)}
          />
        )}
      </Group>
      <TileFields tile={tile} columns={columns} onChange={setTile} />
      <div className={classes.preview}>
        <DrawnRows drawing={tile} result={{ columns, rows }} label="Preview" />
      </div>
      {add.error && <ErrorBox>{add.error.message}</ErrorBox>}
      <DialogButtons
        action="Add tile"
        disabled={checkDrawing(tile, columns).length > 0 || (!target && !name.trim())}
        loading={add.isPending}
        onConfirm={() => add.mutate()}
        onCancel={props.onCancel}
      />
    </Stack>
  );
}

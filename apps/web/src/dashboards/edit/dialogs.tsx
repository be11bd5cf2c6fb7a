import { applyEdits } from '@headrace/flow';
import type { DashboardDetail } from '@headrace/server/api';
import { Modal, Stack, Text, TextInput } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useBlocker, useNavigate } from 'react-router';
import { dashboardKey, deleteDashboard } from '../../api/dashboards.ts';
import { DialogButtons } from '../../ui/dialog-buttons.tsx';
import { ErrorBox } from '../../ui/error-box.tsx';
import type { View } from '../sources.ts';
import { freeName, withTile } from './changes.ts';
import { FilterForm } from './filter-form.tsx';
import { TileForm } from './tile-form.tsx';
import type { Draft } from './use-draft.ts';
import { YamlForm } from './yaml-form.tsx';

/** A tile or a filter without a name is a new one. */
export interface Dialog {
  kind: 'tile' | 'filter' | 'yaml' | 'rename' | 'delete';
  name?: string;
}

interface EditDialogProps {
  dialog: Dialog;
  view: View;
  draft: Draft;
  onClose(): void;
}

export function EditDialog({ dialog, view, draft, onClose }: EditDialogProps): ReactNode {
  const { kind, name } = dialog;
  const { tiles, filters } = view.shown;
  const apply = (edit: (source: string) => string): void => {
    draft.change(edit);
    onClose();
  };
  const verb = name ? 'Edit' : 'Add';
  const [title, size] = {
    tile: [`${verb} a tile`, 1080],
    filter: [`${verb} a filter`, 640],
    yaml: [view.detail.file, 900],
    rename: ['Rename', 'md'],
    delete: [`Delete ${view.detail.name}?`, 'md'],
  }[kind];

  return (
    // Escape also closes an editor's completions, and must not take the typed text with it.
    <Modal
      opened
      title={title}
      size={size}
      onClose={onClose}
      closeOnClickOutside={false}
      closeOnEscape={kind === 'rename' || kind === 'delete'}
    >
      {kind === 'tile' && (
        <TileForm
          view={view}
          tile={name ? tiles[name] : undefined}
          onDone={(tile) => {
            const own = name ?? freeName(tile.title ?? '', tile.type, Object.keys(tiles));
            apply((source) => withTile(source, own, tile));
          }}
          onCancel={onClose}
        />
      )}
      {kind === 'filter' && (
        <FilterForm
          filters={filters}
          name={name}
          onDone={(own, value) =>
            apply((it) => applyEdits(it, [{ path: ['filters', own], value }]))
          }
          onCancel={onClose}
        />
      )}
      {kind === 'yaml' && (
        <YamlForm source={draft.source} onDone={(text) => apply(() => text)} onCancel={onClose} />
      )}
      {kind === 'rename' && <RenameForm view={view} apply={apply} onCancel={onClose} />}
      {kind === 'delete' && <DeleteForm detail={view.detail} onCancel={onClose} />}
    </Modal>
  );
}

function RenameForm(props: {
  view: View;
  apply(edit: (source: string) => string): void;
  onCancel(): void;
}): ReactNode {
  const [name, setName] = useState(props.view.shown.name ?? '');
  const [description, setDescription] = useState(props.view.shown.description ?? '');
  const edits = Object.entries({ name, description }).map(([key, text]) => ({
    path: [key],
    value: text.trim() || undefined,
  }));
  return (
    <Stack>
      <TextInput
        label="Name"
        data-autofocus
        value={name}
        onChange={(it) => setName(it.target.value)}
      />
      <TextInput
        label="Description"
        value={description}
        onChange={(it) => setDescription(it.target.value)}
      />
      <DialogButtons
        action="Apply"
        onConfirm={() => props.apply((source) => applyEdits(source, edits))}
        onCancel={props.onCancel}
      />
    </Stack>
  );
}

function DeleteForm(props: { detail: DashboardDetail; onCancel(): void }): ReactNode {
  const navigate = useNavigate();
  const client = useQueryClient();
  const key = dashboardKey(props.detail.id);
  const remove = useMutation({
    mutationKey: key,
    // A fetch that is under way ends first, so that it does not report the file as missing.
    onMutate: () => client.refetchQueries({ queryKey: key }, { cancelRefetch: false }),
    mutationFn: () => deleteDashboard(props.detail.id),
    onSuccess: () => navigate('/dashboards', { state: 'deleted' }),
  });
  return (
    <Stack>
      <Text size="sm">This deletes {props.detail.file}. The tables that it reads stay.</Text>
      {remove.error && <ErrorBox>{remove.error.message}</ErrorBox>}
      <DialogButtons
        action="Delete"
        color="red.9"
        loading={remove.isPending}
        onConfirm={() => remove.mutate()}
        onCancel={props.onCancel}
      />
    </Stack>
  );
}

/** Asks before a link takes unsaved changes away. */
export function LeaveDialog(): ReactNode {
  const blocker = useBlocker(
    ({ currentLocation, nextLocation }) =>
      currentLocation.pathname !== nextLocation.pathname && nextLocation.state !== 'deleted',
  );
  if (blocker.state !== 'blocked') return null;
  return (
    <Modal opened title="Leave without saving?" onClose={blocker.reset}>
      <Stack>
        <Text size="sm">Your changes to this dashboard will be lost.</Text>
        <DialogButtons action="Leave" onConfirm={blocker.proceed} onCancel={blocker.reset} />
      </Stack>
    </Modal>
  );
}

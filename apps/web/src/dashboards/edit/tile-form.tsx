import { boundNames, checkDrawing, type Tile } from '@headrace/flow';
import { Input, Stack } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { useTables } from '../../api/catalog.ts';
import { useTileRows } from '../../api/dashboards.ts';
import { Quiet } from '../../charts/drawn-rows.tsx';
import { guessDrawing, redraw } from '../../charts/guess-drawing.ts';
import { CodeEditor } from '../../code/code-editor.tsx';
import { DialogButtons } from '../../ui/dialog-buttons.tsx';
import classes from '../dashboards.module.css';
import type { View } from '../sources.ts';
import { TileBody } from '../tile-body.tsx';
import { TileFields } from './tile-fields.tsx';

const TYPING_PAUSE_MILLIS = 500;

interface TileFormProps {
  view: View;
  /** Undefined for a new one. */
  tile: Tile | undefined;
  onDone(tile: Tile): void;
  onCancel(): void;
}

export function TileForm({ view, tile: before, onDone, onCancel }: TileFormProps): ReactNode {
  const { filters } = view.shown;
  const [written, setWritten] = useState<Tile>(before ?? { type: 'table', sql: '' });
  const [isGuessed, setGuessed] = useState(!before);
  const [sql] = useDebouncedValue(written.sql, TYPING_PAUSE_MILLIS);
  const query = useTileRows(sql.trim() ? { sql, filters, values: view.values } : undefined);
  const { data: tables = [] } = useTables();
  const columns = query.data?.columns ?? [];
  // A new tile's kind and columns follow its result until one of them is chosen.
  const guess = isGuessed && query.data ? guessDrawing(query.data) : undefined;
  const tile = guess ? redraw({ ...written, ...guess }, guess.type, columns) : written;
  const change = (next: Tile): void => {
    const { title, description } = next;
    const isWording = title !== tile.title || description !== tile.description;
    if (!isWording) setGuessed(false);
    setWritten(isWording ? { ...written, title, description } : next);
  };
  const values = Object.entries(filters).flatMap(([name, filter]) =>
    boundNames(name, filter).map((it) => ({ name: it, type: filter.type })),
  );
  // Without a result, as while a table is yet to be written, only a missing key is a mistake.
  const isComplete = checkDrawing(tile, columns).every(({ path }) => path.length > 0);

  return (
    <Stack gap="sm">
      <TileFields tile={tile} columns={columns} onChange={change} />
      <div className={classes.sideBySide}>
        <Input.Wrapper
          size="xs"
          label="SQL"
          labelElement="div"
          description={values.map(({ name }) => `$${name}`).join(', ')}
          inputWrapperOrder={['label', 'input', 'description']}
        >
          <div className={classes.code}>
            <CodeEditor
              language="sql"
              label="SQL"
              fill
              value={written.sql}
              completions={{ inputs: [], tables, values }}
              onChange={(text) => setWritten((old) => ({ ...old, sql: text }))}
            />
          </div>
        </Input.Wrapper>
        <Input.Wrapper size="xs" label="Preview" labelElement="div">
          <div className={classes.preview}>
            {sql.trim() ? (
              <TileBody query={query} drawing={tile} label="Preview" />
            ) : (
              <Quiet>Write a query to see its result.</Quiet>
            )}
          </div>
        </Input.Wrapper>
      </div>
      <DialogButtons
        action={before ? 'Apply' : 'Add'}
        disabled={!written.sql.trim() || !isComplete}
        onConfirm={() => onDone(tile)}
        onCancel={onCancel}
      />
    </Stack>
  );
}

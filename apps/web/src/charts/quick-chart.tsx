import type { Drawing } from '@headrace/flow';
import { Stack } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { DrawingFields } from './drawing-fields.tsx';
import { DrawnRows } from './drawn-rows.tsx';
import { guessDrawing } from './guess-drawing.ts';
import type { Result } from './values.ts';

interface QuickChartProps extends Result {
  /** Told of the reader's choices, which `AddToDashboard` can start from. */
  onChange?(drawing: Drawing): void;
}

/** A chart of any result, guessed from its columns and open to change. It fills a flex parent. */
export function QuickChart({ columns, rows, onChange }: QuickChartProps): ReactNode {
  const result = useMemo(() => ({ columns, rows }), [columns, rows]);
  const guess = useMemo(() => guessDrawing(result), [result]);
  // A choice outlasts running the query again, but not a change of its columns.
  const shape = JSON.stringify(columns);
  const [chosen, setChosen] = useState<{ shape: string; drawing: Drawing }>();
  const drawing = chosen?.shape === shape ? chosen.drawing : guess;
  const choose = (next: Drawing): void => {
    setChosen({ shape, drawing: next });
    onChange?.(next);
  };
  return (
    <Stack flex={1} mih={0} miw={0} gap="sm" px={20} py="xs">
      <DrawingFields drawing={drawing} columns={columns} onChange={choose} />
      <DrawnRows drawing={drawing} result={result} label="Chart of the result" />
    </Stack>
  );
}

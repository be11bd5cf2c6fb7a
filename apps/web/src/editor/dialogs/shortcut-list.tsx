import { Kbd } from '@mantine/core';
import type { ReactNode } from 'react';
import { keyNames, SHORTCUTS } from '../shortcuts.ts';
import classes from './dialogs.module.css';

/** What the browser and the canvas do by themselves. */
const BUILT_IN = [
  { keys: ['tab'], does: 'Go to the next node or edge' },
  { keys: ['enter'], does: 'Select it' },
  { keys: ['arrows'], does: 'Move the selection' },
  { keys: ['shift+drag'], does: 'Select an area' },
  { keys: ['mod+click'], does: 'Select one more' },
  { keys: ['mod+c'], does: 'Copy nodes, as YAML' },
  { keys: ['mod+x'], does: 'Cut them' },
  { keys: ['mod+v'], does: 'Paste them, into any flow' },
];

export function ShortcutList(): ReactNode {
  return (
    <dl className={classes.shortcuts}>
      {[...BUILT_IN, ...Object.values(SHORTCUTS)].map(({ keys: [keys = ''], does }) => (
        <div key={keys}>
          <dt>{does}</dt>
          <dd>
            {keyNames(keys).map((name) => (
              <Kbd key={name} size="xs">
                {name}
              </Kbd>
            ))}
          </dd>
        </div>
      ))}
    </dl>
  );
}

import { type Flow, nodeIdSchema, type ProcessorInfo } from '@headrace/flow';
import { TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { ProcessorIcon } from '../canvas/processor-icon.tsx';
import { Help } from '../forms/field-frame.tsx';
import classes from './inspector.module.css';

interface NodeHeadProps {
  flow: Flow;
  nodeId: string;
  use: string;
  processor: ProcessorInfo | undefined;
  onRename(newId: string): void;
}

/** The node's name, which changes on Enter or on leaving it, and what its processor does. */
export function NodeHead({ flow, nodeId, use, processor, onRename }: NodeHeadProps): ReactNode {
  const [name, setName] = useState(nodeId);
  // SQL knows an input by its node's name, whatever the letter case.
  const isTaken = Object.keys(flow.nodes).some(
    (id) => id !== nodeId && id.toLowerCase() === name.toLowerCase(),
  );
  const mistake = isTaken
    ? 'is taken by another node'
    : nodeIdSchema.safeParse(name).error?.issues[0]?.message;
  const commit = (): void => {
    if (!mistake && name !== nodeId) onRename(name);
  };
  return (
    <div className={classes.head}>
      <TextInput
        aria-label="Node name"
        classNames={{ input: classes.name }}
        leftSection={<ProcessorIcon processor={processor} />}
        spellCheck={false}
        value={name}
        error={mistake && `The name ${mistake}`}
        onChange={(event) => setName(event.target.value)}
        onBlur={commit}
        onKeyDown={({ key }) => {
          if (key === 'Enter') commit();
          if (key === 'Escape') setName(nodeId);
        }}
      />
      <Help text={`\`${use}\` ${processor?.description ?? ''}`} />
    </div>
  );
}

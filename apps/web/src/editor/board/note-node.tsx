import { IconGripHorizontal } from '@tabler/icons-react';
import { type NodeProps, NodeResizer } from '@xyflow/react';
import { memo, type ReactNode, useRef } from 'react';
import { useEchoes } from '../../ui/use-echoes.ts';
import classes from './board.module.css';
import { useBoardCommands } from './board-context.ts';
import type { NoteNode } from './elements.ts';

export const NoteView = memo(function NoteView(props: NodeProps<NoteNode>): ReactNode {
  const { selected, draggable } = props;
  const { index, text } = props.data;
  const commands = useBoardCommands();
  const field = useRef<HTMLTextAreaElement>(null);
  const expectEcho = useEchoes(text, (value) => {
    if (field.current) field.current.value = value;
  });
  return (
    <div className={classes.note} data-selected={selected || undefined}>
      <NodeResizer
        isVisible={selected && draggable}
        minWidth={120}
        minHeight={60}
        lineStyle={{ borderColor: 'transparent', borderWidth: 4 }}
        handleStyle={{ width: 8, height: 8, borderRadius: 2, background: 'var(--caution)' }}
        onResizeEnd={(_, box) => commands.current.resizeNote(index, box)}
      />
      <IconGripHorizontal size={16} aria-hidden />
      <textarea
        ref={field}
        className="nodrag"
        aria-label={`Text of note ${index + 1}`}
        placeholder="Write a note"
        readOnly={!draggable}
        // biome-ignore lint/a11y/noAutofocus: the note was added this moment, to be written in
        autoFocus={selected && text === ''}
        onChange={({ target: { value } }) => {
          expectEcho(value);
          commands.current.edit([{ path: ['notes', index, 'text'], value }]);
        }}
      />
    </div>
  );
});

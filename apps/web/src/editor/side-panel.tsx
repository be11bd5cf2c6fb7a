import { Button } from '@mantine/core';
import { IconBoxMultiple } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Draft } from '../api/drafts.ts';
import { CodeEditor } from '../code/code-editor.tsx';
import { FlowPanel } from '../inspector/flow-panel.tsx';
import { NodePanel } from '../inspector/node-panel.tsx';
import { countOf } from '../ui/format.ts';
import { Notice } from '../ui/states.tsx';
import { type Drawing, messagesAbout } from './board/elements.ts';
import type { DraftState } from './draft/use-draft.ts';
import classes from './editor.module.css';
import { Palette } from './palette/palette.tsx';
import type { Actions } from './shortcuts.ts';
import type { Commands, Offer } from './use-commands.ts';
import type { Selection } from './use-selection.ts';

/** What the user has asked to see beside the canvas. Otherwise the selection decides. */
export type Side = 'flow' | 'yaml' | undefined;

interface SidePanelProps {
  side: Side;
  draft: Draft;
  change: DraftState['change'];
  drawing: Drawing;
  date: string | undefined;
  selection: Selection;
  offer: Offer | undefined;
  commands: Commands;
  actions: Actions;
  onCloseOffer(): void;
}

export function SidePanel(props: SidePanelProps): ReactNode {
  const { side, draft, change, drawing, selection, offer, commands, actions } = props;
  const { flow, analysis, processors, problems, warnings } = drawing;
  const { node, parts } = selection;
  const form = { draft, flow, analysis, onEdit: commands.edit };
  if (!offer && side === 'yaml') {
    const diagnostics = [...problems, ...warnings].map(({ message, line, column }, index) => ({
      message,
      line,
      column,
      isWarning: index >= problems.length,
    }));
    return (
      <>
        <h2 className={classes.file}>{draft.file}</h2>
        <div className={classes.code}>
          <CodeEditor
            fill
            language="yaml"
            label="YAML"
            value={draft.source}
            diagnostics={diagnostics}
            onChange={(source) => change((text) => ({ ...text, source }), 'yaml')}
          />
        </div>
      </>
    );
  }
  if (!offer && side === 'flow') return <FlowPanel {...form} />;
  if (!offer && node) {
    return (
      <NodePanel
        {...form}
        nodeId={node}
        warnings={messagesAbout(node, warnings)}
        date={props.date}
        onRename={(id) => commands.rename(node, id)}
        onFileChange={(path, code) =>
          change((text) => ({ ...text, files: { ...text.files, [path]: code } }), path)
        }
      />
    );
  }
  if (!offer && parts.nodes.length > 1) {
    const buttons = (
      <>
        <Button size="xs" variant="default" onClick={actions.duplicate}>
          Duplicate
        </Button>
        <Button size="xs" variant="default" onClick={actions.remove}>
          Delete
        </Button>
      </>
    );
    const title = `${countOf(parts.nodes.length, 'node')} selected`;
    return (
      <Notice icon={IconBoxMultiple} title={title} action={buttons}>
        Drag them together, or copy them and paste into any flow.
      </Notice>
    );
  }
  return (
    <Palette
      processors={processors}
      offer={offer}
      onAdd={commands.add}
      onClose={props.onCloseOffer}
    />
  );
}

import type { Problem } from '@headrace/flow';
import { IconAlertTriangle, IconCircleCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Notice } from '../ui/states.tsx';
import { WarningIcon } from '../ui/warnings.tsx';
import type { Drawing } from './board/elements.ts';
import classes from './editor.module.css';

interface ProblemListProps {
  drawing: Drawing;
  /** Why the draft could not be checked. */
  failure: string | undefined;
  onShow(problem: Problem): void;
}

const KINDS = {
  Problem: { Icon: IconAlertTriangle, status: 'failed' },
  Warning: { Icon: WarningIcon, status: 'warned' },
};

/** The draft's problems, and then its warnings. Each leads to its place. */
export function ProblemList({ drawing, failure, onShow }: ProblemListProps): ReactNode {
  const { problems, warnings } = drawing;
  if (problems.length + warnings.length === 0) {
    return failure ? (
      <Notice icon={IconAlertTriangle} title="The flow could not be checked">
        {failure}
      </Notice>
    ) : (
      <Notice icon={IconCircleCheck} title="Nothing to fix">
        Settings, edges and columns are checked as you type.
      </Notice>
    );
  }
  const row = (kind: keyof typeof KINDS, problem: Problem): ReactNode => {
    const { Icon, status } = KINDS[kind];
    return (
      <li key={`${problem.path} ${problem.line} ${problem.message}`}>
        <button type="button" onClick={() => onShow(problem)}>
          <span data-status={status}>
            <Icon size={14} aria-hidden />
            {kind}
          </span>
          <b>{(problem.path[0] === 'nodes' && problem.path[1]) || 'Flow'}</b>
          <span>{problem.message}</span>
          <small>line {problem.line}</small>
        </button>
      </li>
    );
  };
  return (
    <ul className={classes.problems} aria-label="Problems">
      {problems.map((it) => row('Problem', it))}
      {warnings.map((it) => row('Warning', it))}
    </ul>
  );
}

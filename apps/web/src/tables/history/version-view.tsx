import type { TableVersion } from '@headrace/server/api';
import { Button } from '@mantine/core';
import { IconChevronLeft, IconHistory, IconTable, IconTerminal2 } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { useVersion, useVersionRows } from '../../api/table-history.ts';
import { Allowed } from '../../ui/allowed.tsx';
import { formatTime } from '../../ui/format.ts';
import { Loaded, Notice } from '../../ui/states.tsx';
import { Toolbar, ToolbarText } from '../../ui/toolbar.tsx';
import { WarningList } from '../../ui/warnings.tsx';
import { historyAddress, queryAddress } from '../addresses.ts';
import { FirstRows } from '../sample.tsx';
import { Action, Author } from './origin.tsx';
import { RestoreButton } from './restore-button.tsx';
import { changeWords } from './words.ts';

interface VersionViewProps {
  name: string;
  newest: TableVersion;
  number: number;
  onRestored(): void;
}

/** One version: how it came about, its first rows, and what can be done with it. */
export function VersionView({ name, newest, number, onRestored }: VersionViewProps): ReactNode {
  const navigate = useNavigate();
  const query = useVersion(name, newest.version, number);
  const version = query.data;
  const isCurrent = number === newest.version;
  const showList = (): void => {
    onRestored();
    navigate(historyAddress(name));
  };
  return (
    <>
      <Toolbar>
        <Button
          size="xs"
          variant="default"
          component={Link}
          to={historyAddress(name)}
          leftSection={<IconChevronLeft size={14} aria-hidden />}
        >
          All versions
        </Button>
        <b>
          Version {number}
          {isCurrent && ' (current)'}
        </b>
        <ToolbarText>
          {version && (
            <>
              <Action version={version} /> · <Author version={version} /> · {formatTime(version.at)}{' '}
              · {changeWords(version)}
            </>
          )}
        </ToolbarText>
        {version && version.rows !== null && (
          <>
            <Button
              size="xs"
              variant="default"
              component={Link}
              to={queryAddress(name, number)}
              leftSection={<IconTerminal2 size={14} aria-hidden />}
            >
              Query this version
            </Button>
            <Allowed to="operator">
              <RestoreButton name={name} version={version} newest={newest} onDone={showList} />
            </Allowed>
          </>
        )}
      </Toolbar>
      <WarningList label="Warnings of the version" messages={version?.warnings ?? []} />
      <Loaded query={query}>{(found) => <Contents name={name} version={found} />}</Loaded>
    </>
  );
}

function Contents({ name, version }: { name: string; version: TableVersion | null }): ReactNode {
  if (!version) {
    return (
      <Notice icon={IconHistory} title="No such version">
        It is no longer kept, or was never written. All versions lists those that are kept.
      </Notice>
    );
  }
  if (version.rows === null) {
    return (
      <Notice icon={IconTable} title="No table">
        The table did not exist at this version. Choose an earlier one.
      </Notice>
    );
  }
  if (version.rows === 0) {
    return (
      <Notice icon={IconTable} title="No rows">
        The table was empty at this version.
      </Notice>
    );
  }
  return <VersionRows name={name} number={version.version} total={version.rows} />;
}

function VersionRows(props: { name: string; number: number; total: number }): ReactNode {
  const { name, number, total } = props;
  return (
    <Loaded query={useVersionRows(name, number)}>
      {(data) => <FirstRows label={`Rows of version ${number}`} data={data} total={total} />}
    </Loaded>
  );
}

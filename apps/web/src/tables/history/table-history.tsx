import { type ReactNode, useState } from 'react';
import { useVersions } from '../../api/table-history.ts';
import { Loaded } from '../../ui/states.tsx';
import { useSearchValue } from '../../ui/use-search-value.ts';
import { VersionList } from './version-list.tsx';
import { VersionView } from './version-view.tsx';

interface TableHistoryProps {
  name: string;
  /** Differs after every write. */
  stamp: string;
}

/** A table's versions, or the one that the address names. */
export function TableHistory({ name, stamp }: TableHistoryProps): ReactNode {
  const [chosen = ''] = useSearchValue('version');
  // Held here, so that a look at one version comes back to the same page of the list.
  const [offset, setOffset] = useState(0);
  const latest = useVersions(name, stamp, 0);
  if (!/^\d{1,15}$/.test(chosen)) {
    return <VersionList name={name} stamp={stamp} offset={offset} onMove={setOffset} />;
  }
  return (
    <Loaded query={latest}>
      {({ items: [newest] }) =>
        newest && (
          <VersionView
            key={chosen}
            name={name}
            newest={newest}
            number={Number(chosen)}
            onRestored={() => setOffset(0)}
          />
        )
      }
    </Loaded>
  );
}

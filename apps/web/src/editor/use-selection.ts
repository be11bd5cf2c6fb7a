import { edgesOf, type Flow, type Parts } from '@headrace/flow';
import { useCallback, useEffect, useState } from 'react';
import { useSearchParams } from 'react-router';
import { edgeId, noteId } from './board/elements.ts';

export interface Selection {
  /** Of nodes, notes and edges alike. */
  ids: Set<string>;
  parts: Parts;
  /** The node, when just one is selected. */
  node: string | undefined;
  set(ids: string[]): void;
  apply(changes: { id: string; selected: boolean }[]): void;
}

/** What is selected. A lone node is kept in the address too. `onPick` must keep its identity. */
export function useSelection(flow: Flow, onPick: () => void): Selection {
  const [search, setSearch] = useSearchParams();
  const [ids, setIds] = useState(() => new Set(search.getAll('node')));
  const parts = {
    nodes: Object.keys(flow.nodes).filter((id) => ids.has(id)),
    edges: edgesOf(flow).filter((edge) => ids.has(edgeId(edge))),
    notes: [...flow.notes.keys()].filter((index) => ids.has(noteId(index))),
  };
  const node = parts.nodes.length === 1 ? parts.nodes[0] : undefined;

  useEffect(() => {
    const next = new URLSearchParams(location.search);
    if ((next.get('node') ?? undefined) === node) return;
    if (node) next.set('node', node);
    else next.delete('node');
    setSearch(next, { replace: true });
  }, [node, setSearch]);

  const apply = useCallback<Selection['apply']>(
    (changes) => {
      if (changes.length === 0) return;
      if (changes.some(({ selected }) => selected)) onPick();
      setIds((before) => {
        const next = new Set(before);
        for (const { id, selected } of changes) selected ? next.add(id) : next.delete(id);
        return next;
      });
    },
    [onPick],
  );
  const set = (next: string[]): void => {
    onPick();
    setIds(new Set(next));
  };
  return { ids, parts, node, set, apply };
}

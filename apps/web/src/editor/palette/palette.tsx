import type { ProcessorInfo } from '@headrace/flow';
import { CloseButton, Kbd, Text, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { Fragment, type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { INPUT_HANDLE } from '../../canvas/elements.ts';
import { ProcessorIcon } from '../../canvas/processor-icon.tsx';
import type { Offer } from '../use-commands.ts';
import { findProcessors } from './find-processors.ts';
import classes from './palette.module.css';

/** What a drag from the palette carries a processor's name as. */
export const PROCESSOR_TYPE = 'application/x-headrace-processor';

interface PaletteProps {
  processors: ProcessorInfo[];
  /** Set when the user has asked for a node, as opposed to the palette just being there. */
  offer: Offer | undefined;
  onAdd(use: string): void;
  onClose(): void;
}

export function Palette({ processors, offer, onAdd, onClose }: PaletteProps): ReactNode {
  const [search, setSearch] = useState('');
  const [active, setActive] = useState(0);
  const field = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (offer) field.current?.select();
  }, [offer]);
  const from = offer?.from;
  const isAfter = from !== undefined && from.handle !== INPUT_HANDLE;
  const matches = findProcessors(processors, search, isAfter);

  const press = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const chosen = matches[active]?.processor.name;
    if (event.key === 'Enter' && chosen) onAdd(chosen);
    if (event.key === 'Escape') {
      field.current?.blur();
      onClose();
    }
    if (!step || matches.length === 0) return;
    event.preventDefault();
    const next = (active + step + matches.length) % matches.length;
    setActive(next);
    list.current?.querySelectorAll('button')[next]?.scrollIntoView({ block: 'nearest' });
  };

  return (
    <section className={classes.palette} aria-label="Processors">
      <div className={classes.head}>
        <h2>
          Add a node
          {from && ` ${isAfter ? 'after' : 'before'} ${from.node}`}
        </h2>
        {offer && <CloseButton size="sm" aria-label="Add no node" onClick={onClose} />}
      </div>
      <TextInput
        ref={field}
        mx={14}
        mb={6}
        aria-label="Find a processor"
        placeholder="Find a processor"
        leftSection={<IconSearch size={15} aria-hidden />}
        rightSection={<Kbd size="xs">{search ? '↵' : 'N'}</Kbd>}
        value={search}
        onKeyDown={press}
        onChange={(event) => {
          setSearch(event.target.value);
          setActive(0);
        }}
      />
      <div ref={list} className={classes.list}>
        {matches.map(({ processor, alias }, index) => (
          <Fragment key={processor.name}>
            {!search.trim() && processor.category !== matches[index - 1]?.processor.category && (
              <h3>{processor.category}</h3>
            )}
            <button
              type="button"
              className={classes.item}
              data-active={index === active || undefined}
              draggable
              onDragStart={({ dataTransfer }) =>
                dataTransfer.setData(PROCESSOR_TYPE, processor.name)
              }
              onClick={() => onAdd(processor.name)}
            >
              <span className={classes.icon}>
                <ProcessorIcon processor={processor} />
              </span>
              <b>
                {processor.name} {alias && <mark>{alias}</mark>}
              </b>
              <span className={classes.about}>{processor.description}</span>
            </button>
          </Fragment>
        ))}
        <Text role="status" size="sm" c="dimmed" p="xs">
          {matches.length === 0 &&
            `No processor matches "${search}". QuerySQL and ExecuteCommand can do most things.`}
        </Text>
      </div>
    </section>
  );
}

import { UserError } from '@headrace/flow';
import type { Partition, Profile, Table } from '@headrace/lake';
import type { TableStats } from '../api/schemas/tables.ts';
import type { Queries } from './operations.ts';

interface Known {
  commit: string;
  partitions?: Partition[];
  profile?: Profile;
}

/** What has been read from each table's files, kept until the table is written again. */
export class TableFacts {
  private readonly known = new Map<string, Known>();

  constructor(private readonly queries: Queries) {}

  async partitions(table: Table, signal: AbortSignal): Promise<Partition[]> {
    const known = this.about(table);
    known.partitions ??= await this.queries.run('partitions', { table: table.name }, signal);
    return known.partitions;
  }

  async profile(table: Table, signal: AbortSignal): Promise<Profile> {
    const known = this.about(table);
    known.profile ??= await this.queries.run('profile', { table: table.name }, signal);
    return known.profile;
  }

  /** A damaged file is its table's `problem`, so that the other tables can still be listed. */
  async stats(table: Table, signal: AbortSignal): Promise<TableStats> {
    let problem: string | null = null;
    const partitions = await this.partitions(table, signal).catch((error): Partition[] => {
      if (signal.aborted || !(error instanceof UserError)) throw error;
      problem = error.message;
      return [];
    });
    const [newest] = [...partitions].sort((a, b) => b.writtenAt.localeCompare(a.writtenAt));
    return {
      ...table,
      rows: partitions.reduce((sum, { rows }) => sum + rows, 0),
      bytes: partitions.reduce((sum, { bytes }) => sum + bytes, 0),
      partitionCount: partitions.length,
      writer: newest?.writer ?? null,
      problem,
    };
  }

  private about({ name, commit }: Table): Known {
    const last = this.known.get(name);
    const known = last?.commit === commit ? last : { commit };
    this.known.set(name, known);
    return known;
  }
}

import type { Column } from '@headrace/flow';
import type { Session } from '../duckdb/session.ts';
import { quoteName, quoteText } from '../duckdb/sql-text.ts';

/** What a column holds, or a member or element somewhere inside it. */
export class ColumnValues {
  /** `relation` has the one column `value`. There is none for rows that have not been made yet. */
  private constructor(
    private readonly session: Session,
    readonly type: string,
    private readonly relation: string | undefined,
  ) {}

  static of(session: Session, { name, type }: Column, scan: string | undefined): ColumnValues {
    const relation = scan && `(select ${quoteName(name)} as value from ${scan})`;
    return new ColumnValues(session, type, relation);
  }

  member({ name, type }: Column): ColumnValues {
    return this.part(type, `struct_extract(value, ${quoteText(name)})`);
  }

  elements(type: string): ColumnValues {
    return this.part(type, 'unnest(value)');
  }

  /** Whether it holds only nulls. For a struct's place, JSON's `{}` is as good as null. */
  async isBlank(isForStruct: boolean): Promise<boolean> {
    // A bare NULL in SQL has the type INTEGER.
    if (!this.relation) return this.type === 'INTEGER';
    const isEmptyObject = isForStruct && this.type === 'JSON' ? "json(value) = '{}'" : 'false';
    return (await this.find(`value is not null and not ${isEmptyObject}`)) === undefined;
  }

  /** A value that would not come back the same from `type`, which is of its own kind. */
  changedBy(type: string): Promise<string | undefined> {
    return this.find(`try_cast(try_cast(value as ${type}) as ${this.type}) is distinct from value`);
  }

  example(): Promise<string | undefined> {
    return this.find('value is not null');
  }

  private part(type: string, expression: string): ColumnValues {
    const relation = this.relation && `(select ${expression} as value from ${this.relation})`;
    return new ColumnValues(this.session, type, relation);
  }

  private async find(condition: string): Promise<string | undefined> {
    if (!this.relation) return undefined;
    const [found] = await this.session.all<{ text: string }>(
      `select left(value::varchar, 80) as text from ${this.relation} where ${condition} limit 1`,
    );
    return found?.text;
  }
}

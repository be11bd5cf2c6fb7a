import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import {
  checkSettings,
  codeField,
  conditionTemplate,
  createScope,
  parsePeriod,
  renderTemplate,
  resolveSettings,
} from '../src/index.ts';

const flow = { id: 'f', period: 'day', timezone: 'America/New_York' };
const scopeWith = (params = {}) =>
  createScope(flow, parsePeriod(flow, '2021-03-14'), {
    run: 'r1',
    params,
    secrets: {},
    nodes: { a: { rows: 3 } },
  });

test.each([
  ['{{ date }}', '2021-03-14'],
  ['{{ start }} {{ end }}', '2021-03-14T00:00:00 2021-03-15T00:00:00'],
  ['{{ start | utc }} {{ end | utc }}', '2021-03-14T05:00:00 2021-03-15T04:00:00'],
  ['{{ date | shift: -1, "day" }}', '2021-03-13'],
  ['{{ end | shift: -1, "hour" | utc | date: "%Y/%m/%d %H:%M" }}', '2021/03/15 03:00'],
  ['{{ start | date: "%d %b %H:%M %z" }}', '14 Mar 00:00 -0500'],
  ['{{ "2021-07-01" | unix }}', '1625112000'],
  [
    '{{ date | replace: "-", "" }} {{ date | slice: 0, 4 }} {{ date | json }}',
    '20210314 2021 "2021-03-14"',
  ],
  ['{{ nodes.a.rows | plus: 1 }} {{ run.id }}', '4 r1'],
  [conditionTemplate('nodes.a.rows > 2 and date >= "2021-03-14"'), 'yes'],
  [conditionTemplate('{{ nodes.a.rows == 0 }}'), ''],
])('%s', (template, text) => expect(renderTemplate(template, scopeWith())).toBe(text));

test.each([
  ['{{ nodes.a.nope }}', '"nodes.a.nope" has no value'],
  ['{{ params.constructor }}', 'has no value'],
  ['{% include "package.json" %}', 'Failed to lookup'],
  ['{% for i in (1..1000000000) %}x{% endfor %}', 'over the memory alloc limit'],
])('refuses %s', (template, message) =>
  expect(() => renderTemplate(template, scopeWith())).toThrow(message),
);

describe('settings', () => {
  const schema = z.strictObject({
    name: z.string().optional(),
    size: z.int().default(10),
    sql: codeField('sql').optional(),
  });

  test('a lone expression takes the type of its field', () => {
    const settings = { name: '{{ nodes.a.rows }}', size: '{{ nodes.a.rows }}' };
    expect(resolveSettings(schema, settings, scopeWith(), {})).toEqual({ name: '3', size: 3 });
  });

  test('a value is never read as a template itself', () => {
    const texts = fc
      .array(fc.constantFrom('{{', '}}', '{%', '%}', 'date', ' ', '"', '$&', '\n'))
      .map((it) => it.join(''));
    fc.assert(
      fc.property(texts, (text) => {
        expect(
          resolveSettings(schema, { name: '{{ params.text }}' }, scopeWith({ text }), {}).name,
        ).toBe(text);
      }),
      { seed: 7 },
    );
  });

  test('code is taken as written, from its file', () => {
    const files = { 'a.sql': "select '{{ x }}'" };
    expect(resolveSettings(schema, { sql: { file: 'a.sql' } }, scopeWith(), files).sql).toBe(
      files['a.sql'],
    );
  });

  test('checks pass over what only a run can tell', () => {
    const findings = checkSettings(
      schema,
      { size: '{{ params.n }}', nmae: 'x', sql: { file: 'b.sql' } },
      {},
    );
    expect(findings.map((it) => it.message)).toEqual([
      'no file "b.sql" in the project',
      'unknown key "nmae". Did you mean "name"?',
    ]);
  });
});

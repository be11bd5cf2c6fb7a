import type { ModelReport, Scores } from '@headrace/flow';
import { Progress, Table, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatCount } from '../ui/format.ts';

const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
const cellsOf = ({ accuracy, precision, recall, f1 }: Scores): string[] => [
  ...[accuracy, precision, recall].map(percent),
  f1.toFixed(3),
];

export function ModelReportView({ report }: { report: ModelReport }): ReactNode {
  const { classes, scores, baseline, confusion, importance } = report;
  return (
    <>
      <section aria-label="Scores">
        <h3>Scores</h3>
        <Figures
          head={['Forecast', 'Accuracy', 'Precision', 'Recall', 'F1']}
          rows={[
            ['This model', ...cellsOf(scores)],
            [`Always ${baseline.class}`, ...cellsOf(baseline.scores)],
          ]}
        />
        <Text fz={12} c="dimmed" mt={4}>
          Trained on {formatCount(report.trainRows)} rows, and measured on the{' '}
          {formatCount(report.testRows)} from {report.testFrom} on. Precision, recall and F1 are{' '}
          {classes.length === 2 ? `for class ${classes[1]}` : 'means over the classes'}.
        </Text>
      </section>
      <section aria-label="Confusion matrix">
        <h3>Confusion matrix</h3>
        <Figures
          head={['Rows', ...classes.map((name) => `Predicted ${name}`)]}
          rows={confusion.map((row, index) => [`Was ${classes[index]}`, ...row.map(formatCount)])}
        />
      </section>
      <section aria-label="Feature importance">
        <h3>Feature importance</h3>
        <Table fz={13} withRowBorders={false} verticalSpacing={2}>
          <Table.Tbody>
            {importance.map(({ feature, share }) => (
              <Table.Tr key={feature}>
                <Table.Td w={130}>{feature}</Table.Td>
                <Table.Td>
                  <Progress aria-label={feature} value={100 * share} size={6} />
                </Table.Td>
                <Table.Td w={70} ta="right">
                  {percent(share)}
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </section>
    </>
  );
}

/** A table whose first column names each row, and whose others are numbers. */
function Figures({ head, rows }: { head: string[]; rows: string[][] }): ReactNode {
  const cells = (texts: string[], Cell: typeof Table.Th | typeof Table.Td): ReactNode =>
    head.map((heading, index) => (
      <Cell key={heading} ta={index > 0 ? 'right' : undefined}>
        {texts[index]}
      </Cell>
    ));
  return (
    <Table fz={13} horizontalSpacing={6} tabularNums>
      <Table.Thead>
        <Table.Tr>{cells(head, Table.Th)}</Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {rows.map((row) => (
          <Table.Tr key={row[0]}>{cells(row, Table.Td)}</Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

import { crc32, deflateRawSync } from 'node:zlib';

function numbers(...fields: [bytes: number, value: number][]): Buffer {
  const parts = fields.map(([bytes, value]) => {
    const part = Buffer.alloc(bytes);
    part.writeUIntLE(value, 0, bytes);
    return part;
  });
  return Buffer.concat(parts);
}

export function zip(files: Record<string, string | Buffer>): Buffer {
  let [body, index] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [name, content] of Object.entries(files)) {
    const [path, plain] = [Buffer.from(name), Buffer.from(content)];
    const packed = deflateRawSync(plain);
    const sizes = numbers([4, crc32(plain)], [4, packed.length], [4, plain.length]);
    const head = [numbers([2, 20], [2, 0], [2, 8], [4, 0]), sizes, numbers([4, path.length])];
    const place = numbers([6, 0], [4, 0], [4, body.length]);
    index = Buffer.concat([index, numbers([4, 0x02014b50], [2, 20]), ...head, place, path]);
    body = Buffer.concat([body, numbers([4, 0x04034b50]), ...head, path, packed]);
  }
  const count = Object.keys(files).length;
  const end = numbers([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, index.length]);
  return Buffer.concat([body, index, end, numbers([4, body.length], [2, 0])]);
}

/** A hidden sheet, then one with a title, a gap, and each kind of cell. */
export const WORKBOOK = zip({
  'xl/workbook.xml': `<workbook><sheets>
    <sheet name="Old" state="hidden" r:id="a"/><sheet name="Sales" r:id="b"/></sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': `<Relationships>
    <Relationship Id="b" Target="worksheets/sheet2.xml"/></Relationships>`,
  'xl/sharedStrings.xml': `<sst><si><t>Report</t></si>
    <si><r><t>A &amp; </t></r><r><t>B</t></r><rPh><t>hint</t></rPh></si></sst>`,
  'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
  'xl/worksheets/sheet2.xml': `<worksheet><sheetData>
    <row r="1"><c r="A1" t="s"><v>0</v></c></row>
    <row r="3">${['shop', 'day', 'zip', 'amount']
      .map((name) => `<c t="inlineStr"><is><t>${name}</t></is></c>`)
      .join('')}</row>
    <row r="4"><c t="s"><v>1</v></c><c s="1"><v>45356</v></c><c s="2"><v>123</v></c>
      <c><f>1+0.234</f><v>1.234</v></c></row>
    <row r="5"><c r="C5" s="2"><v>10001</v></c></row></sheetData></worksheet>`,
});

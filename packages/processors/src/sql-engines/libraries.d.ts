// The parts that are used of two packages that ship no types.

declare module 'thrift' {
  class TBufferedTransport {
    constructor(buffer: undefined, onFlush: (message: Buffer) => void);
    static receiver(use: (transport: TBufferedTransport) => void): (bytes: Buffer) => void;
    flush(): void;
  }
  class TBinaryProtocol {
    constructor(transport: TBufferedTransport);
    writeMessageBegin(name: string, type: number, sequence: number): void;
    writeFieldBegin(name: string, type: number, id: number): void;
    writeFieldStop(): void;
    readMessageBegin(): { mtype: number };
    readFieldBegin(): unknown;
  }
  const thrift: {
    TBufferedTransport: typeof TBufferedTransport;
    TBinaryProtocol: typeof TBinaryProtocol;
    Thrift: {
      Type: { STRUCT: number };
      MessageType: { CALL: number; EXCEPTION: number };
      TApplicationException: new () => Error & { read(protocol: TBinaryProtocol): void };
    };
  };
  export default thrift;
}

declare module 'parquetjs-lite' {
  class ParquetEnvelopeReader {
    constructor(
      read: (offset: number, length: number) => Promise<Buffer>,
      close: () => void,
      bytes: number,
      options: object,
    );
    readFooter(): Promise<{ schema: unknown[] }>;
  }
  const parquet: { ParquetEnvelopeReader: typeof ParquetEnvelopeReader };
  export default parquet;
}

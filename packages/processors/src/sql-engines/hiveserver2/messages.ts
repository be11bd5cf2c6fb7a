/// <reference path="../libraries.d.ts" />
import hive from 'hive-driver';
import thrift from 'thrift';
import type { ColumnDescription, WireColumn } from './values.ts';

export interface Failure {
  errorMessage?: string | null;
  sqlState?: string | null;
}

export interface OperationHandle {
  hasResultSet: boolean;
}

/** The calls that are used, and what is read of their replies. */
export interface Replies {
  OpenSession: { sessionHandle: object };
  ExecuteStatement: { operationHandle: OperationHandle };
  GetOperationStatus: Failure & { operationState: number };
  GetResultSetMetadata: { schema: { columns: ColumnDescription[] } | null };
  FetchResults: { hasMoreRows: boolean | null; results: { columns: WireColumn[] | null } | null };
  CancelOperation: object;
  CloseOperation: object;
  CloseSession: object;
}

export type Reply<Call extends keyof Replies> = Replies[Call] & {
  status: Failure & { statusCode: number };
};

const { TBufferedTransport, TBinaryProtocol, Thrift } = thrift;
const structs = hive.thrift.TCLIService_types;

export function encode(call: keyof Replies, request: object): Buffer {
  let message: Buffer = Buffer.alloc(0);
  const transport = new TBufferedTransport(undefined, (bytes) => {
    message = bytes;
  });
  const protocol = new TBinaryProtocol(transport);
  protocol.writeMessageBegin(call, Thrift.MessageType.CALL, 1);
  protocol.writeFieldBegin('req', Thrift.Type.STRUCT, 1);
  new structs[`T${call}Req`](request).write(protocol);
  protocol.writeFieldStop();
  transport.flush();
  return message;
}

/** Undefined if more bytes are needed. */
export function decode<Call extends keyof Replies>(
  call: Call,
  bytes: Buffer,
): Reply<Call> | undefined {
  const reply = new structs[`T${call}Resp`]();
  const receive = TBufferedTransport.receiver((transport) => {
    const protocol = new TBinaryProtocol(transport);
    if (protocol.readMessageBegin().mtype === Thrift.MessageType.EXCEPTION) {
      const exception = new Thrift.TApplicationException();
      exception.read(protocol);
      throw exception;
    }
    protocol.readFieldBegin();
    reply.read(protocol);
    protocol.readFieldBegin();
  });
  try {
    receive(bytes);
    return reply;
  } catch (error) {
    if (error instanceof Error && error.name === 'InputBufferUnderrunError') return undefined;
    throw error;
  }
}

import protobuf from "protobufjs/light";
import { ChannelFault } from "./channel";

/** The protobuf message of Lark's long connection. Its 64-bit numbers are only ever sent back. */
export interface Frame {
  sequence: unknown;
  logId: unknown;
  service: number;
  /** 0 for a ping or a pong, 1 for data. */
  method: number;
  headers: { key: string; value: string }[];
  payload?: Uint8Array;
}

const required = (type: string, id: number) => ({ rule: "required", type, id });
const FRAME = protobuf.Type.fromJSON("Frame", {
  fields: {
    sequence: required("uint64", 1),
    logId: required("uint64", 2),
    service: required("int32", 3),
    method: required("int32", 4),
    headers: { rule: "repeated", type: "Header", id: 5 },
    payload: { type: "bytes", id: 8 },
  },
  nested: { Header: { fields: { key: required("string", 1), value: required("string", 2) } } },
});

export const encodeFrame = (frame: Frame): Buffer => Buffer.from(FRAME.encode(frame).finish());

export function decodeFrame(bytes: Buffer): Frame {
  try {
    return FRAME.toObject(FRAME.decode(bytes), { longs: String, arrays: true }) as Frame;
  } catch {
    throw new ChannelFault("down", "The service sent a frame that cannot be read.");
  }
}

export function headerOf({ headers }: Frame, name: string): string | undefined {
  return headers.find(({ key }) => key === name)?.value;
}

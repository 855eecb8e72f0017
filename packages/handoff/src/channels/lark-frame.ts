import protobuf, { type Long, type Reader } from "protobufjs/minimal.js";
import { ChannelFault } from "./channel";

/** The protobuf message of Lark's long connection. */
export interface Frame {
  /** Fields 1 to 4: the sequence, the log id, the service, and 0 for a ping or 1 for data. */
  numbers: (number | Long)[];
  headers: Map<string, string>;
  payload: Uint8Array;
}

const BYTES = 2;
const HEADER = (5 << 3) | BYTES;
const PAYLOAD = (8 << 3) | BYTES;
const KEY = (1 << 3) | BYTES;
const VALUE = (2 << 3) | BYTES;

export function encodeFrame({ numbers, headers, payload }: Frame): Buffer {
  const writer = protobuf.Writer.create();
  for (const [index, number] of numbers.entries()) writer.uint32((index + 1) << 3).uint64(number);
  for (const [key, value] of headers)
    writer.uint32(HEADER).fork().uint32(KEY).string(key).uint32(VALUE).string(value).ldelim();
  return Buffer.from(writer.uint32(PAYLOAD).bytes(payload).finish());
}

export function decodeFrame(bytes: Uint8Array): Frame {
  const frame: Frame = { numbers: [0, 0, 0, 0], headers: new Map(), payload: Buffer.alloc(0) };
  try {
    readFields(bytes, (tag, reader) => {
      if (tag === PAYLOAD) frame.payload = reader.bytes();
      else if (tag === HEADER) {
        const pair = new Map<number, string>();
        readFields(reader.bytes(), (part, inner) => pair.set(part, inner.string()));
        frame.headers.set(pair.get(KEY) ?? "", pair.get(VALUE) ?? "");
      } else if (tag / 8 - 1 in frame.numbers) frame.numbers[tag / 8 - 1] = reader.uint64();
      else reader.skipType(tag & 7);
    });
    return frame;
  } catch {
    throw new ChannelFault("down", "The service sent a frame that cannot be read.");
  }
}

function readFields(bytes: Uint8Array, read: (tag: number, reader: Reader) => void): void {
  const reader = protobuf.Reader.create(bytes);
  while (reader.pos < reader.len) read(reader.uint32(), reader);
}

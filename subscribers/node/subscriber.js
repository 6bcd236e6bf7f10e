// Prints each stock's status, and then every later revision of it.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import avro from "avsc";
import { Kafka, logLevel } from "kafkajs";

/**
 * The fields of StockStatus that are used here.
 * @typedef {object} StockStatus
 * @property {string} stock
 * @property {bigint} revision
 * @property {string} status
 * @property {{q025: number, q50: number, q975: number} | null} bbmsy
 * @property {string | null} reason
 * @property {boolean} [removed]
 */

const { values, positionals } = parseArgs({
  options: { schemas: { type: "string" }, registry: { type: "string" } },
  allowPositionals: true,
});
if (positionals.length !== 1 || !(values.schemas || values.registry)) {
  console.error("Usage: node subscriber.js HOST:PORT [--schemas FILE] [--registry URL]");
  process.exit(2);
}

/** A seed takes all 64 bits, which a number cannot hold, and avsc's own long would throw. */
const long = avro.types.LongType.__with({
  fromBuffer: (/** @type {Buffer} */ bytes) => bytes.readBigInt64LE(),
  isValid: (/** @type {unknown} */ value) => typeof value === "bigint",
  fromJSON: BigInt,
  toJSON: Number,
  toBuffer: (/** @type {bigint} */ value) => Buffer.from(BigInt64Array.of(value).buffer),
  compare: (/** @type {bigint} */ a, /** @type {bigint} */ b) => Number(a - b),
});

/** @param {string} text */
const parse = (text) =>
  avro.Type.forSchema(JSON.parse(text), {
    typeHook: (schema) => (schema === "long" || Object(schema).type === "long" ? long : undefined),
  });

/**
 * The header of Avro's single-object encoding, in hex: C3 01, then the schema's CRC-64-AVRO.
 * @param {avro.Type} type
 */
function header(type) {
  const polynomial = 0xc15d213aa4d7a795n;
  let crc = polynomial;
  for (const byte of Buffer.from(JSON.stringify(type.schema()))) {
    crc ^= BigInt(byte);
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1n) ^ (crc & 1n ? polynomial : 0n);
  }
  const fingerprint = Buffer.alloc(8);
  fingerprint.writeBigUInt64LE(crc);
  return "c301" + fingerprint.toString("hex");
}

/** The writer's schema for each header. The file has one on each line. */
const lines = values.schemas ? readFileSync(values.schemas, "utf8").trim().split("\n") : [];
const types = new Map(lines.map(parse).map((type) => [header(type), type]));

/**
 * @param {Buffer} value in single-object encoding, or in Confluent's framing
 * @returns {Promise<StockStatus>}
 */
async function decode(value) {
  const framing = value.subarray(0, value[0] === 0 ? 5 : 10);
  const key = framing.toString("hex");
  if (!types.has(key) && value[0] === 0 && values.registry) {
    const response = await fetch(`${values.registry}/schemas/ids/${value.readInt32BE(1)}`);
    if (!response.ok) throw new Error(`the registry answered ${response.status}`);
    types.set(key, parse(/** @type {{schema: string}} */ (await response.json()).schema));
  }
  const type = types.get(key);
  if (!type) throw new Error(`no schema for the header ${key}: renew --schemas, or give --registry`);
  return type.fromBuffer(value.subarray(framing.length));
}

/** @param {StockStatus} status */
function describe({ stock, revision, status, bbmsy: b, reason, removed }) {
  if (removed) return [stock, revision, "removed"].join("\t");
  const estimate = b && `B/Bmsy ${b.q50.toFixed(2)} (${b.q025.toFixed(2)} to ${b.q975.toFixed(2)})`;
  return [stock, revision, status, estimate ?? reason].join("\t");
}

/** @type {Map<string, bigint>} */
const revisions = new Map();

// The topic keeps each stock's latest record, so a new group that reads it all knows every status.
const kafka = new Kafka({ brokers: positionals[0].split(","), logLevel: logLevel.NOTHING });
const consumer = kafka.consumer({
  groupId: `status-subscriber-${randomUUID()}`,
  allowAutoTopicCreation: false,
});
consumer.on(consumer.events.CRASH, ({ payload }) => {
  console.error(payload.error.message);
  process.exit(1);
});
await consumer.connect();
await consumer.subscribe({ topic: "catchflow.stock-status", fromBeginning: true });
await consumer.run({
  autoCommit: false,
  async eachMessage({ message }) {
    // A tombstone follows the status that says that a stock is removed.
    const status = message.value && (await decode(message.value));
    // A record may be repeated, or come after a later one.
    if (status && status.revision > (revisions.get(status.stock) ?? 0n)) {
      revisions.set(status.stock, status.revision);
      console.log(describe(status));
    }
  },
});

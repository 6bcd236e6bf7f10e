"""Prints each stock's status, and then every later revision of it."""

import argparse
import io
import json
import signal
import sys
import uuid
from pathlib import Path
from typing import Optional, TypedDict, cast
from urllib.request import urlopen

import avro.io
import avro.schema
from confluent_kafka import Consumer


class Quantiles(TypedDict):
    q025: float
    q50: float
    q975: float


class StockStatus(TypedDict):
    """The fields that are used here."""

    stock: str
    revision: int
    status: str
    bbmsy: Optional[Quantiles]
    reason: Optional[str]
    removed: bool


def canonical(schema: avro.schema.Schema, seen: set[str]) -> object:
    """Avro's Parsing Canonical Form. The library's own keeps some of what it should strip."""
    if isinstance(schema, avro.schema.NamedSchema):
        if schema.fullname in seen:
            return schema.fullname
        seen.add(schema.fullname)
    if isinstance(schema, avro.schema.RecordSchema):
        fields = [{"name": field.name, "type": canonical(field.type, seen)} for field in schema.fields]
        return {"name": schema.fullname, "type": "record", "fields": fields}
    if isinstance(schema, avro.schema.EnumSchema):
        return {"name": schema.fullname, "type": "enum", "symbols": schema.symbols}
    if isinstance(schema, avro.schema.ArraySchema):
        return {"type": "array", "items": canonical(schema.items, seen)}
    if isinstance(schema, avro.schema.MapSchema):
        return {"type": "map", "values": canonical(schema.values, seen)}
    if isinstance(schema, avro.schema.UnionSchema):
        return [canonical(branch, seen) for branch in schema.schemas]
    return schema.type


def header(schema: avro.schema.Schema) -> bytes:
    """That of Avro's single-object encoding: C3 01, then the schema's CRC-64-AVRO."""
    polynomial = crc = 0xC15D213AA4D7A795
    for byte in json.dumps(canonical(schema, set()), separators=(",", ":")).encode():
        crc ^= byte
        for _ in range(8):
            crc = (crc >> 1) ^ (polynomial if crc & 1 else 0)
    return b"\xc3\x01" + crc.to_bytes(8, "little")


class Decoder:
    """Reads single-object encoding and Confluent's framing, each by its writer's schema."""

    def __init__(self, schemas: Optional[Path], registry: Optional[str]) -> None:
        lines = schemas.read_text(encoding="utf-8").splitlines() if schemas else []
        self.schemas = {header(schema): schema for schema in map(avro.schema.parse, lines)}
        self.registry = registry

    def decode(self, value: bytes) -> StockStatus:
        framing = value[: 5 if value[0] == 0 else 10]
        if framing not in self.schemas and value[0] == 0 and self.registry:
            url = f"{self.registry}/schemas/ids/{int.from_bytes(framing, 'big')}"
            with urlopen(url, timeout=30) as answer:
                self.schemas[framing] = avro.schema.parse(json.load(answer)["schema"])
        if framing not in self.schemas:
            sys.exit(f"no schema for the header {framing.hex()}: renew --schemas, or give --registry")
        body = avro.io.BinaryDecoder(io.BytesIO(value[len(framing) :]))
        return cast(StockStatus, avro.io.DatumReader(self.schemas[framing]).read(body))


def describe(status: StockStatus) -> str:
    if status.get("removed"):
        return f"{status['stock']}\t{status['revision']}\tremoved"
    b = status["bbmsy"]
    estimate = f"B/Bmsy {b['q50']:.2f} ({b['q025']:.2f} to {b['q975']:.2f})" if b else status["reason"]
    return f"{status['stock']}\t{status['revision']}\t{status['status']}\t{estimate}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("servers", metavar="HOST:PORT")
    parser.add_argument("--schemas", metavar="FILE", type=Path, help="from 'catchflow schema stock-status --all'")
    parser.add_argument("--registry", metavar="URL")
    given = parser.parse_args()
    if not (given.schemas or given.registry):
        parser.error("give --schemas or --registry")
    decoder = Decoder(given.schemas, given.registry)
    signal.signal(signal.SIGINT, signal.SIG_DFL)

    # The topic keeps each stock's latest record, so a new group that reads it all knows every status.
    consumer = Consumer(
        {
            "bootstrap.servers": given.servers,
            "group.id": f"status-subscriber-{uuid.uuid4()}",
            "auto.offset.reset": "earliest",
            "enable.auto.commit": False,
            "isolation.level": "read_committed",
        }
    )
    consumer.subscribe(["catchflow.stock-status"])
    revisions: dict[str, int] = {}
    while True:
        message = consumer.poll(1.0)
        if message is None:
            continue
        if message.error():
            sys.exit(message.error().str())
        # A tombstone follows the status that says that a stock is removed.
        if message.value() is None:
            continue
        status = decoder.decode(message.value())
        # A record may be repeated, or come after a later one.
        if status["revision"] > revisions.get(status["stock"], 0):
            revisions[status["stock"]] = status["revision"]
            print(describe(status), flush=True)


if __name__ == "__main__":
    main()

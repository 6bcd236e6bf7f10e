"""relay.py PORT TARGET_PORT ROUND_TRIP_MS: makes a server on loopback seem far away."""
import asyncio
import sys

PORT, TARGET, ROUND_TRIP = map(int, sys.argv[1:])


async def carry(source: asyncio.StreamReader, sink: asyncio.StreamWriter) -> None:
    """Passes each piece on half a round trip later, without holding up the next."""
    later = asyncio.get_running_loop().call_later
    try:
        while piece := await source.read(1 << 16):
            later(ROUND_TRIP / 2000, sink.write, piece)
    except OSError:
        pass
    await asyncio.sleep(ROUND_TRIP / 2000)
    sink.close()


async def connect(asked: asyncio.StreamReader, answer: asyncio.StreamWriter) -> None:
    answered, ask = await asyncio.open_connection("127.0.0.1", TARGET)
    await asyncio.gather(carry(asked, ask), carry(answered, answer))


async def main() -> None:
    await (await asyncio.start_server(connect, "127.0.0.1", PORT)).serve_forever()


asyncio.run(main())

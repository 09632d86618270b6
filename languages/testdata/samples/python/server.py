#!/usr/bin/env python3
import asyncio
import re
import sys

COMMAND = re.compile(r"""
    (?P<verb>[A-Z]+)      # what to do
    (?:\s+(?P<rest>.*))?  # and to what
""", re.VERBOSE)

store, watchers = {}, []


def retry(times):
    def decorate(function):
        async def wrapper(*args, **kwargs):
            nonlocal times
            while times > 1:
                try:
                    return await function(*args, **kwargs)
                except ConnectionError:
                    times -= 1
                    await asyncio.sleep(2 ** -times)
            else:
                return await function(*args, **kwargs)
        return wrapper
    return decorate


def answer(line: str) -> str | None:
    found = COMMAND.fullmatch(line)
    assert found is not None, \
        "the caller checks this"
    match [found["verb"], *(found["rest"] or "").split()]:
        case ["GET", key] if key in store:
            return store[key]
        case ["SET", key, *words]:
            store[key] = " ".join(words)
        case ["DEL" | "FORGET", key]:
            store.pop(key, None)
        case ["KEYS"]:
            return ", ".join([k for k in store if not k.startswith("_")][::-1])
        case _:
            return ("unknown command; "
                    "try GET, SET, DEL or KEYS")


@retry(times=3)
async def notify(writer, message):
    writer.write(message.encode() + b"\r\n")
    await writer.drain()


async def serve(reader, writer):
    watchers.append(writer)
    async for raw in reader:
        line = raw.decode(errors="replace").strip()
        if not line: continue
        if COMMAND.fullmatch(line):
            await notify(writer, answer(line) or "ok")
    watchers.remove(writer); writer.close()


async def main(path):
    async with await asyncio.start_unix_server(serve, path) as server:
        print(f"listening on {path}, with {len(store)} keys", file=sys.stderr)
        await server.serve_forever()


if __name__ == "__main__":
    asyncio.run(main(sys.argv[1]))

"""A program that answers on its standard output, and is started again if it takes too long."""

import os
import select
import subprocess
import time


class Server:
    def __init__(self, command: list[str], greeting: str = "") -> None:
        self.command, self.greeting = command, greeting
        self.process: subprocess.Popen[bytes] | None = None

    def ask(self, question: str, ending: str, seconds: float) -> str | None:
        """What it prints up to `ending`: None if that takes too long, and an empty text if it dies."""
        if self.process is None:
            self.process = subprocess.Popen(
                self.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
            )
            question, seconds = self.greeting + question, seconds + 10
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(question.encode() + b"\n")
        self.process.stdin.flush()
        reply, deadline = b"", time.monotonic() + seconds
        while not reply.endswith(ending.encode()):
            ready = select.select([self.process.stdout], [], [], max(0, deadline - time.monotonic()))[0]
            if not (ready and (more := os.read(self.process.stdout.fileno(), 1 << 16))):
                self.stop()
                return "" if ready else None
            reply += more
        return reply.decode().removesuffix(ending)

    def stop(self) -> None:
        if self.process:
            self.process.kill()
            self.process.wait()
        self.process = None

"""The command on a pseudo-terminal."""
import os
import select
import subprocess
import time

from support import shell


class Terminal:
    def __init__(self, home, *arguments):
        self.master, slave = os.openpty()
        self.process = subprocess.Popen(
            ["setsid", "--ctty", "--wait", "calc", *arguments], stdin=slave, stdout=slave, stderr=slave,
            cwd=home, env=shell.environment(home, TERM="dumb"))
        os.close(slave)
        self.unread = ""

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self.master)

    def send(self, keys):
        os.write(self.master, keys.encode())

    def expect(self, text):
        """Waits for the text, and returns what came before it."""
        deadline = time.monotonic() + 20
        while text not in self.unread:
            ready = select.select([self.master], [], [], max(0, deadline - time.monotonic()))[0]
            assert ready, f"waited for {text!r}, saw {self.unread!r}"
            self.unread += os.read(self.master, 4096).decode(errors="replace").replace("\r", "")
        before, self.unread = self.unread.split(text, 1)
        return before

    def ask(self, line, answer):
        self.expect("> ")
        self.send(line + "\n")
        self.expect(answer)

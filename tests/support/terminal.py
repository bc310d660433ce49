"""The command on a pseudo-terminal."""
import codecs
import fcntl
import os
import select
import struct
import subprocess
import termios
import time

from support import shell


class Terminal:
    def __init__(self, home, *arguments, columns=80, command=None, **variables):
        self.master, self.slave = os.openpty()
        self.resize(columns)
        self.modes = termios.tcgetattr(self.slave)
        self.process = subprocess.Popen(
            ["setsid", "--ctty", "--wait", *(["bash", "-c", command] if command else ["calc", *arguments])],
            stdin=self.slave, stdout=self.slave, stderr=self.slave,
            cwd=home, env=shell.environment(home, **{"TERM": "dumb", **variables}))
        self.decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self.unread = ""

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)

    def resize(self, columns):
        fcntl.ioctl(self.slave, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))

    def send(self, keys):
        os.write(self.master, keys.encode())

    def expect(self, text):
        """Waits for the text, and returns what came before it."""
        deadline = time.monotonic() + 60
        while text not in self.unread:
            ready = select.select([self.master], [], [], max(0, deadline - time.monotonic()))[0]
            assert ready, f"waited for {text!r}, saw {self.unread!r}"
            self.unread += self.decoder.decode(os.read(self.master, 4096))
            self.unread = self.unread.replace("\r\n", "\n")
        before, self.unread = self.unread.split(text, 1)
        return before

    def type(self, keys):
        """Waits for a prompt at the start of a line, or the first one, and types at it."""
        self.expect("> ")
        self.send(keys)

    def ask(self, line, answer):
        self.type(line + "\n")
        self.expect(answer)

    def answer(self, line):
        """Returns all that a line prints, on a dumb terminal."""
        self.type(line + "\n")
        printed = self.expect("\n> ")
        self.unread = "> " + self.unread
        return printed.partition("\n")[2]

    def leave(self):
        self.type("\x04")
        assert self.process.wait(20) == 0
        assert termios.tcgetattr(self.slave) == self.modes

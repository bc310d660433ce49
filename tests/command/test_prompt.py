from support import shell
from support.terminal import Terminal


def test_errors_and_interrupts_lose_nothing():
    with shell.scratch() as home, Terminal(home) as terminal:
        terminal.ask("x = 6; 1/0", "division by zero")
        terminal.ask("x *", "\n. ")
        terminal.send("7\n")
        terminal.expect("\n42\n")

        terminal.ask("2*2; while (1) {}", "\n4\n")
        terminal.send("\x03")
        terminal.expect("interrupted")
        terminal.ask("(1 +", "\n. ")
        terminal.send("\x03")
        terminal.ask("x + 1", "\n7\n")

        terminal.expect("> ")
        terminal.send("\x04")
        assert terminal.process.wait(20) == 0


def test_prompt_after_a_script():
    with shell.scratch() as home, Terminal(home, "-e", "x = 5", "-i") as terminal:
        terminal.ask("x^2", "\n25\n")
        terminal.ask("exit(4)", "exit(4)")
        assert terminal.process.wait(20) == 4

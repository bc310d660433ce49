"""What the prompt has only with GNU readline."""
from support import shell
from support.terminal import Terminal


def test_history_is_private_and_shared():
    with shell.scratch() as home:
        history = home / "state/xpcalc/history"
        with Terminal(home, XDG_STATE_HOME=f"{home}/state") as one, Terminal(home, XDG_STATE_HOME=f"{home}/state") as two:
            for terminal, line in [(one, "1 + 1"), (two, "2 + 2"), (one, "3 + 3")]:
                terminal.answer(line)
            one.leave()
            two.leave()
        assert history.read_text() == "1 + 1\n2 + 2\n3 + 3\n"
        assert history.stat().st_mode & 0o077 == history.parent.stat().st_mode & 0o077 == 0

        history.write_text("0 + 0\n" * 200000 + history.read_text())
        with Terminal(home, XDG_STATE_HOME=f"{home}/state") as terminal:
            assert terminal.answer("\x10\x10") == "4"
        assert history.stat().st_size < 300000 and history.read_text().endswith("0 + 0\n1 + 1\n2 + 2\n3 + 3\n2 + 2\n")


def test_tab_completes_every_kind_of_name():
    with shell.scratch() as home, Terminal(home) as terminal:
        terminal.answer("velocity = 6; twice_over(x) = 2*x")
        assert terminal.answer("nextp\t2 + twi\tvel\t))") == "17"
        assert terminal.answer("func\t") == "twice_over(x) = 2*x"
        assert terminal.answer("help isqr\t").startswith("isqrt(x)")


def test_inputrc_and_clearing_the_line():
    with shell.scratch() as home:
        (home / ".inputrc").write_text('$if calc\n"\\C-o": "6*7"\n$endif\n')
        with Terminal(home) as terminal:
            terminal.type("rubbish")
            terminal.expect("rubbish")
            terminal.send("\x03")
            assert terminal.answer("\x0f") == "42"
            terminal.leave()


def test_a_pasted_block():
    block = "define f(n) {\n\treturn n*n\n}\nif (0) 1\nelse f(111)\n"
    for keys in (f"\x1b[200~{block}\x1b[201~\n", block):
        with shell.scratch() as home, Terminal(home, TERM="xterm") as terminal:
            terminal.type(keys)
            assert "error" not in terminal.expect("12321")

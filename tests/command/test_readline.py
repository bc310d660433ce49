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


def test_a_macro_of_several_lines():
    with shell.scratch() as home:
        (home / ".inputrc").write_text('"\\C-o": "x = 1\\nx += 2\\nx * 1"\n"\\C-t": "x*7; while (1) {}\\nx = 0\\n"\n')
        with Terminal(home) as terminal:
            terminal.type("\x0f")
            terminal.expect("x * 1")
            terminal.send("00\n")
            terminal.expect("\n300\n")

            terminal.type("\x14")
            terminal.expect("\n21\n")
            terminal.send("\x03")
            terminal.expect("interrupted")
            assert terminal.answer("x") == "3"
            terminal.leave()


def test_duplicates_are_dropped_from_a_history_of_any_size():
    for size in (0, 2, 100):
        with shell.scratch() as home:
            (home / ".inputrc").write_text(f"set history-size {size}\n")
            for lines in ("1234455", "5656"):
                with Terminal(home) as terminal:
                    for line in lines:
                        terminal.answer(line)
                    terminal.leave()
            assert (home / ".local/state/xpcalc/history").read_text().split() == list("12345656")


def test_editing_follows_a_resize_during_the_work():
    with shell.scratch() as home, Terminal(home, columns=30, TERM="xterm") as terminal:
        terminal.ask("2*2; while (1) {}", "4\n")
        terminal.resize(100)
        terminal.send("\x03")
        terminal.expect("interrupted")
        terminal.expect("> ")
        for _ in range(60):  # Readline would add a blank and a return where it took the line to end.
            terminal.send("1")
            assert terminal.expect("1") == ""


def test_ctrl_c_leaves_any_state_of_the_editor():
    with shell.scratch() as home, Terminal(home, TERM="xterm") as terminal:
        for keys, shown in [("abc", "abc"), ("\x12", "search"), ("\x1b5", "arg"), ("\x1bp", ":")]:
            terminal.type(keys)
            terminal.expect(shown)
            terminal.send("\x03")
            assert terminal.expect("\n") and "\n" not in terminal.expect("> ")
            terminal.send("6*7\n")
            terminal.expect("42\n")


def test_up_recalls_a_whole_definition():
    with shell.scratch() as home:
        history = home / ".local/state/xpcalc/history"
        history.parent.mkdir(parents=True)
        history.write_text('print "a\\n", 6*7, "\\n"\n')
        with Terminal(home) as terminal:
            assert terminal.answer("\x10") == "a\n42"
            terminal.ask("define f(n) {", "\n. ")
            terminal.send("  n += 1  # a comment\n")
            terminal.expect("\n. ")
            terminal.send("  return n*n }\n")
            terminal.answer("forget f")
            terminal.answer("\x10\x10")
            assert terminal.answer("f(11)") == "144"
            terminal.leave()

        assert len(history.read_text().split("\n")) == 6
        with Terminal(home) as terminal:
            terminal.answer("\x10\x10")
            assert terminal.answer("f(12)") == "169"


def test_a_definition_leaves_the_lines_of_another_prompt():
    with shell.scratch() as home:
        with Terminal(home) as one, Terminal(home) as two:
            one.ask("(1 +", "\n. ")
            two.answer("2 + 2")
            one.send("2)\n")
            one.expect("\n3\n")
        with Terminal(home) as terminal:
            assert terminal.answer("\x10").endswith("3") and terminal.answer("\x10\x10") == "4"


def test_tab_completes_modes_topics_and_files():
    with shell.scratch() as home, Terminal(home) as terminal:
        (home / "my sums").mkdir()
        (home / "my sums/area-2.calc").write_text("6*7\n")
        assert terminal.answer('include("my\tar\t)') == "42"
        assert terminal.answer('x = "a\\""; include("~/my s\t\t)') == "42"
        assert terminal.answer(f'include("{home}/m\ta\t)') == "42"
        assert terminal.answer('len("ab") + isqr\t16)') == "6"
        assert terminal.answer("help compreh\t").startswith("[expression for")
        terminal.answer("mode he\tfrac\t")
        assert terminal.answer("31/16") == "1F/10"

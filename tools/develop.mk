# make test, fuzz, coverage, bench, docs, lint and format.

.PHONY: check test test-programs memory-programs test-command test-compatible test-systems \
    fuzz coverage bench docs lint format

programs = $(addprefix $(BUILD)/,$(basename $(1)))
ORACLES := -lmpfr -lgmp

# Tests and benchmarks see the hidden symbols too.
$(BUILD)/obj/whole.a: $(LIBRARY_OBJECTS)
	@rm -f $@ && $(AR) qcs$(THIN_ARCHIVE) $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(call objects,$(wildcard tests/support/*.c)) \
    $(BUILD)/obj/whole.a
	@mkdir -p $(@D)
	@$(LINK) $(filter %.o,$^) $(filter %.a,$^) $(ORACLES) $(LIBS) -o $@

$(BUILD)/tests/calc/test_cgroup: $(call objects,calc/command/cgroup.c calc/command/facts.c)
$(call programs,$(wildcard tests/cii/test_*.c) tests/memory/test_cii.c): \
    $(call objects,$(wildcard compat/cii/*.c))
$(BUILD)/bench/bench_balls $(BUILD)/tests/ap/test_special: \
    ORACLES := -lflint-arb -lflint $(ORACLES)

$(BUILD)/bench/%: $(BUILD)/obj/bench/%.o $(call objects,$(wildcard bench/support/*.c)) \
    $(BUILD)/obj/whole.a
	@mkdir -p $(@D)
	@$(LINK) $^ $(ORACLES) $(LIBS) -o $@

$(BUILD)/list-builtins: $(BUILD)/obj/tools/list_builtins.o $(BUILD)/libxpcalc.a
	@$(LINK) $^ $(LIBS) -o $@

docs: $(BUILD)/list-builtins
	$< >docs/builtins.md
	$< man >share/builtins.man

MEMORY_TESTS := $(wildcard tests/memory/test_*.c)
UNIT_TESTS := $(filter-out $(MEMORY_TESTS),$(wildcard tests/*/test_*.c))
CHECKED := $(BUILD)/checked

RUN_TESTS = CC='$(CC)' SANITIZE='$(SANITIZE)' READLINE=$(or $(USE_READLINE),0) \
    $(PYTHON) -B tests/run.py $(BUILD)

test-programs: all $(BUILD)/list-builtins $(call programs,$(UNIT_TESTS))
	@:

$(BUILD)/tests/memory/test_gmp: $(call objects,$(call find,compat/gmp,*.c))

memory-programs: $(call programs,$(MEMORY_TESTS))
	@:

test: $(filter deps,$(MAKECMDGOALS))
	@+$(SUBMAKE) test-programs
	@+$(SUBMAKE) memory-programs CHECK=1 BUILD=$(CHECKED) CFLAGS='$(CFLAGS) -O1 -g0'
	@$(RUN_TESTS) $(call programs,$(UNIT_TESTS)) $(addprefix $(CHECKED)/,$(basename $(MEMORY_TESTS)))

check: test

# The tests that need no oracle built for the target, for a cross compiler.
test-command:
	@+$(SUBMAKE) all $(BUILD)/list-builtins $(BUILD)/tests/ap/test_transform
	@$(RUN_TESTS) $(BUILD)/tests/ap/test_transform

$(BUILD)/tests/ap/test_transform: $(BUILD)/obj/tests/ap/test_transform.o $(BUILD)/obj/tests/support/check.o \
    $(BUILD)/obj/whole.a
	@mkdir -p $(@D)
	@$(LINK) $^ $(LIBS) -o $@

# The commit of version 0.1.0.
RELEASE := ba1ee98
RELEASED := $(BUILD)/released

test-compatible: all
	@mkdir -p $(RELEASED) && git archive $(RELEASE) | tar x -C $(RELEASED)
	@+$(SUBMAKE) -C $(RELEASED) build/calc BUILD=build CFLAGS=-O0
	@$(PYTHON) -B tests/compatible.py $(RELEASED)/build/calc $(BUILD)/calc

# musl, strict POSIX, no objcopy, -flto, libedit, readline 7 and Mach-O.
test-systems:
	@$(PYTHON) -B tests/systems.py $(BUILD)/systems $(JOBS)

FUZZED := $(BUILD)/fuzzed
FUZZ_SECONDS ?= 10

$(BUILD)/fuzzer: $(BUILD)/obj/tests/fuzz/targets.o $(BUILD)/obj/whole.a
	@$(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $@

fuzz:
	@+$(SUBMAKE) $(FUZZED)/fuzzer BUILD=$(FUZZED) CC=clang SANITIZE=address,undefined \
	    CFLAGS='-O1 -g1 -fsanitize=fuzzer-no-link'
	@$(PYTHON) -B tests/fuzz/run.py $(FUZZED) $(FUZZ_SECONDS) $(JOBS)

COVERED := $(BUILD)/covered

coverage:
	@rm -f $(call find,$(COVERED),*.gcda)
	@+COVERAGE=1 $(SUBMAKE) test BUILD=$(COVERED) CC=gcc CFLAGS='-O1 --coverage'
	@$(PYTHON) tools/coverage.py $(COVERED)

BENCHMARKS := $(call programs,$(wildcard bench/bench_*.c))

bench:
	@+$(SUBMAKE) all $(BENCHMARKS)
	@set -e; for benchmark in $(BENCHMARKS); do $$benchmark; done
	@$(PYTHON) -B bench/commands.py $(BUILD)/calc
	@$(PYTHON) -B bench/pi.py $(BUILD)/calc
	@$(PYTHON) -B bench/gmp_programs.py $(BUILD)

FILES ?= $(call find,$(LAYERS) compat examples tests bench tools,*.[ch])

lint: $(BUILD)/include/xpcalc
	@JOBS=$(JOBS) FLAGS='$(LANGUAGE)' tools/lint $(FILES)
	@mypy --strict --cache-dir=$(BUILD)/mypy --no-error-summary bench/*.py tools/*.py

format:
	@clang-format -i $(FILES)

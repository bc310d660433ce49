# make test, bench, docs, lint and format.

.PHONY: test test-programs memory-programs bench docs lint format

programs = $(addprefix $(BUILD)/,$(basename $(1)))
ORACLES := -lmpfr -lgmp

# Tests and benchmarks see the hidden symbols too.
$(BUILD)/obj/whole.a: $(LIBRARY_OBJECTS)
	@rm -f $@ && $(AR) qcsT $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(call objects,$(wildcard tests/support/*.c)) \
    $(BUILD)/obj/whole.a
	@mkdir -p $(@D)
	@$(LINK) $^ $(ORACLES) $(LIBS) -o $@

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

# A parallel build, unless the caller has chosen how many jobs to run.
SUBMAKE = $(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

test-programs: all $(BUILD)/list-builtins $(call programs,$(UNIT_TESTS))
	@:

memory-programs: $(call programs,$(MEMORY_TESTS))
	@:

test: $(filter deps,$(MAKECMDGOALS))
	@+$(SUBMAKE) test-programs
	@+$(SUBMAKE) memory-programs CHECK=1 BUILD=$(CHECKED) CFLAGS='$(CFLAGS) -O1 -g0'
	@CC='$(CC)' SANITIZE='$(SANITIZE)' $(PYTHON) -B tests/run.py $(BUILD) \
	    $(call programs,$(UNIT_TESTS)) $(addprefix $(CHECKED)/,$(basename $(MEMORY_TESTS)))

BENCHMARKS := $(call programs,$(wildcard bench/bench_*.c))

bench:
	@+$(SUBMAKE) all $(BENCHMARKS)
	@set -e; for benchmark in $(BENCHMARKS); do $$benchmark; done
	@$(PYTHON) bench/commands.py $(BUILD)/calc

FILES ?= $(call find,$(LAYERS) tests bench tools,*.[ch])

lint:
	@JOBS=$(JOBS) FLAGS='$(LANGUAGE)' tools/lint $(FILES)
	@mypy --strict --cache-dir=$(BUILD)/mypy --no-error-summary bench/*.py

format:
	@clang-format -i $(FILES)

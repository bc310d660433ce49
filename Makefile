# make            the command and the libraries, under build/
# make deps test  installs what the tests need, and runs them; `make check` tests the last build
# make bench      races the rivals
# make lint       format, static analysis and warnings; FILES="..." narrows it
# make static     build/static/calc, which needs no other file
# make install    honours prefix and DESTDIR; so does uninstall. See docs/installing.md.
#
# Variants: CHECK=1 (the checking allocator), SANITIZE=address,undefined, READLINE=0.
# Give BUILD=build/NAME to keep several side by side.

BUILD ?= build

# Checking and installing take the settings of the last build, but for any on their own command line.
SETTINGS := CC CPPFLAGS CFLAGS LDFLAGS OBJCOPY CHECK SANITIZE READLINE READLINE_PREFIX
ifeq ($(filter-out check install install-links,$(or $(MAKECMDGOALS),all)),)
export LAST_SETTINGS := $(BUILD)/settings
endif
ifdef LAST_SETTINGS
$(foreach name,$(notdir $(wildcard $(addprefix $(LAST_SETTINGS)/,$(SETTINGS)))),\
    $(eval $(name) := $$(shell cat $(LAST_SETTINGS)/$(name))))
endif

CFLAGS ?= -O2 -g
PYTHON ?= python3
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

VERSION := $(shell sed -n 's/.*XPCALC_VERSION "\(.*\)"/\1/p' base/api.h)

include tools/system.mk

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: all static clean deps

# Sources

find = $(sort $(shell find $(wildcard $(1)) /dev/null -name '$(2)'))
objects = $(addprefix $(BUILD)/obj/,$(addsuffix .o,$(basename $(1))))

USE_READLINE := $(if $(filter 0,$(READLINE)),,$(HAVE_READLINE))

LAYERS := base xp mp ap calc
UNUSED_MEM := base/mem_$(if $(filter 1,$(CHECK)),fast,check).c
UNUSED_EDITOR := $(if $(USE_READLINE),,calc/command/readline_%)
COMMAND_SOURCES := $(filter-out $(UNUSED_EDITOR),$(call find,calc/command,*.c))
LIBRARY_SOURCES := $(filter-out calc/command/% $(UNUSED_MEM),$(call find,$(LAYERS),*.[cS]))
PUBLIC_HEADERS := $(shell grep -lx XPCALC_BEGIN_DECLS $(call find,$(LAYERS),*.h)) base/api.h
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES))

# Each folder of compat/ is a small library on top of the main one.
COMPAT := $(notdir $(wildcard compat/*))
LIBRARIES := xpcalc $(addprefix xpcalc-,$(COMPAT))

# Flags. Public headers include each other by bare name, as they do once installed.

INCLUDES := -iquote . $(addprefix -iquote ,$(sort $(dir $(PUBLIC_HEADERS)))) -I$(BUILD)/include
LANGUAGE := -std=c11 -D_GNU_SOURCE $(if $(USE_READLINE),-DXPCALC_READLINE $(READLINE_FLAGS)) \
    $(INCLUDES)
VARIANT := $(if $(filter 1,$(CHECK)),-DXPCALC_CHECK) \
    $(if $(SANITIZE),-DXPCALC_SANITIZE -fsanitize=$(SANITIZE) -fno-sanitize-recover=all)

# The code counts on infinities, and on each operation being rounded as written, whatever CFLAGS asks.
EXACT_CFLAGS := $(subst -Ofast,-O3,$(CFLAGS)) -fno-fast-math -ffp-contract=off
ALL_CFLAGS := $(LANGUAGE) -Wall -Wextra -pthread -fPIC -fvisibility=hidden \
    $(SYSTEM_CFLAGS) $(VARIANT) $(CPPFLAGS) $(EXACT_CFLAGS)
LINK := $(CC) -pthread $(VARIANT) $(EXACT_CFLAGS) $(LDFLAGS)
LIBS := -lm

# Objects. Each depends on a file that changes when the flags do.

quote = '$(subst ','\'',$(1))'
record = printf '%s\n' $(call quote,$(2)) | cmp -s - $(1) || printf '%s\n' $(call quote,$(2)) >$(1)

$(BUILD)/flags: FORCE
	@mkdir -p $(BUILD)/settings
	@$(foreach name,$(SETTINGS),$(call record,$(BUILD)/settings/$(name),$($(name)));)
	@$(call record,$@,$(CC) $(filter-out $(INCLUDES),$(ALL_CFLAGS)) $(LDFLAGS) $(LOCALIZE))

.PHONY: FORCE
FORCE:

define compile
@mkdir -p $(@D)
$(if $(V),,@echo '  CC $<';) $(CC) $(ALL_CFLAGS) -MMD -MP -c $< -o $@
endef

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	$(compile)

$(BUILD)/obj/%.o: %.S $(BUILD)/flags
	$(compile)

-include $(call find,$(BUILD)/obj,*.d)

# The headers of compat/cii have the names of ours, so they reach those as <xpcalc/NAME.h>.
$(BUILD)/include/xpcalc: $(PUBLIC_HEADERS)
	@mkdir -p $@ && cp $^ $@ && touch $@

$(call objects,$(call find,compat/cii tests/cii tests/memory/test_cii.c,*.c)): $(BUILD)/include/xpcalc

# Products

all: $(BUILD)/calc $(foreach name,$(LIBRARIES),$(BUILD)/lib$(name).a $(BUILD)/$(call shared,$(name)))

# One object with its hidden symbols made local, so that none can clash with a host's.
$(BUILD)/lib%.a:
	@echo '  AR $@'
	@$(CC) $(JOIN_FLAGS) -r -nostdlib $^ -o $(BUILD)/obj/$*.o
	@$(if $(LOCALIZE),$(LOCALIZE) $(BUILD)/obj/$*.o,\
	    echo 'note: there is no objcopy, so the inner names of $(@F) may clash with those of a program')
	@rm -f $@ && $(AR) rcs $@ $(BUILD)/obj/$*.o

# One on top of the main library looks for that in its own folder, which a program's -rpath does not cover.
$(BUILD)/$(call shared,%):
	@echo '  LD $@'
	@$(LINK) $(call shared_flags,$*) $(if $(filter-out xpcalc,$*),$(LOOK_BESIDE)) $^ $(LIBS) -o $@
	@ln -sf $(@F) $(BUILD)/$(call soname,$*)

$(BUILD)/libxpcalc.a $(BUILD)/$(call shared,xpcalc): $(LIBRARY_OBJECTS)

define compat_library
$(BUILD)/libxpcalc-$(1).a $(BUILD)/$(call shared,xpcalc-$(1)): $(call objects,$(call find,compat/$(1),*.c))
$(BUILD)/$(call shared,xpcalc-$(1)): $(BUILD)/$(call shared,xpcalc)
endef
$(foreach name,$(COMPAT),$(eval $(call compat_library,$(name))))

# The command has its own copy of base/system.c, unless it can see the library's.
$(BUILD)/calc: $(call objects,$(COMMAND_SOURCES) $(if $(LOCALIZE),base/system.c)) $(BUILD)/libxpcalc.a
	@echo '  LD $@'
	@$(LINK) $^ $(LIBS) $(if $(USE_READLINE),$(DLOPEN_LIBS)) -o $@
	$(if $(USE_READLINE)$(filter 0,$(READLINE)),,\
	    @echo 'note: GNU readline 7 or later was not found, so the prompt has no history or completion')

# A parallel build, unless the caller has chosen how many jobs to run.
SUBMAKE = $(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

# With musl if it is there, since a static glibc still reads its locales from the system's files.
STATIC_CC ?= $(if $(filter default,$(origin CC)),$(or $(shell command -v musl-gcc),$(CC)),$(CC))

static:
	@+$(SUBMAKE) $(BUILD)/static/calc BUILD=$(BUILD)/static CC=$(call quote,$(STATIC_CC)) READLINE=0 \
	    LDFLAGS=$(call quote,$(LDFLAGS) -static)

clean:
	rm -rf $(BUILD)

deps:
	@tools/deps test

include tools/install.mk tools/deb.mk tools/develop.mk

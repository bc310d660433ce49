# make            the command and both libraries, under build/
# make deps test  installs what the tests need, and runs them
# make bench      races the rivals
# make lint       format, static analysis and warnings; FILES="..." narrows it
# make install    honours PREFIX and DESTDIR; so does uninstall
#
# Variants: CHECK=1 (the checking allocator), SANITIZE=address,undefined, READLINE=0.
# Give BUILD=build/NAME to keep several side by side.

BUILD ?= build
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
CFLAGS ?= -O2 -g
OBJCOPY ?= objcopy
PYTHON ?= python3
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

VERSION := $(shell sed -n 's/.*XPCALC_VERSION "\(.*\)"/\1/p' base/api.h)
SONAME := libxpcalc.so.$(firstword $(subst ., ,$(VERSION)))

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: all clean deps

# Sources

find = $(sort $(shell find $(wildcard $(1)) /dev/null -name '$(2)'))
objects = $(addprefix $(BUILD)/obj/,$(addsuffix .o,$(basename $(1))))

HAVE_READLINE = $(shell printf '\043include <stdio.h>\n\043include <readline/readline.h>\n' | \
    $(CC) $(CPPFLAGS) -E - >/dev/null 2>&1 && echo 1)
USE_READLINE := $(if $(filter 0,$(READLINE)),,$(HAVE_READLINE))

LAYERS := base xp mp ap calc
UNUSED_MEM := base/mem_$(if $(filter 1,$(CHECK)),fast,check).c
UNUSED_EDITOR := $(if $(USE_READLINE),,calc/command/readline_%)
COMMAND_SOURCES := $(filter-out $(UNUSED_EDITOR),$(call find,calc/command,*.c))
LIBRARY_SOURCES := $(filter-out calc/command/% $(UNUSED_MEM),$(call find,$(LAYERS),*.[cS]))
PUBLIC_HEADERS := $(shell grep -lx XPCALC_BEGIN_DECLS $(call find,$(LAYERS),*.h)) base/api.h
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES))

# Flags. Public headers include each other by bare name, as they do once installed.

INCLUDES := -iquote . $(addprefix -iquote ,$(sort $(dir $(PUBLIC_HEADERS))))
LANGUAGE := -std=c11 -D_GNU_SOURCE $(if $(USE_READLINE),-DXPCALC_READLINE) $(INCLUDES)
VARIANT := $(if $(filter 1,$(CHECK)),-DXPCALC_CHECK) \
    $(if $(SANITIZE),-DXPCALC_SANITIZE -fsanitize=$(SANITIZE) -fno-sanitize-recover=all)
ALL_CFLAGS := $(LANGUAGE) -Wall -Wextra -pthread -fPIC -fvisibility=hidden \
    -fno-semantic-interposition -ffp-contract=off $(VARIANT) $(CPPFLAGS) $(CFLAGS)
LINK := $(CC) -pthread $(VARIANT) $(CFLAGS) $(LDFLAGS)
LIBS := -lm

# Objects. Each depends on a file that changes when the flags do.

$(BUILD)/flags: FORCE
	@mkdir -p $(@D)
	@echo '$(CC) $(filter-out $(INCLUDES),$(ALL_CFLAGS)) $(LDFLAGS)' >$@.new
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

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

# Products

all: $(BUILD)/calc $(BUILD)/libxpcalc.a $(BUILD)/libxpcalc.so

# One object with its hidden symbols made local, so that none can clash with a host's.
$(BUILD)/libxpcalc.a: $(LIBRARY_OBJECTS)
	@echo '  AR $@'
	@$(CC) -r -nostdlib $^ -o $(BUILD)/obj/xpcalc.o
	@$(OBJCOPY) --localize-hidden $(BUILD)/obj/xpcalc.o
	@rm -f $@ && $(AR) rcs $@ $(BUILD)/obj/xpcalc.o

# It stays loaded after dlclose, since threads run its code as they end.
$(BUILD)/libxpcalc.so: $(LIBRARY_OBJECTS)
	@echo '  LD $@'
	@$(LINK) -shared -Wl,-soname,$(SONAME),-z,nodelete,-Bsymbolic-functions $^ $(LIBS) -o $@
	@ln -sf libxpcalc.so $(BUILD)/$(SONAME)

$(BUILD)/calc: $(call objects,$(COMMAND_SOURCES)) $(BUILD)/libxpcalc.a
	@echo '  LD $@'
	@$(LINK) $^ $(LIBS) $(if $(USE_READLINE),-ldl) -o $@
	$(if $(USE_READLINE)$(filter 0,$(READLINE)),,\
	    @echo 'note: GNU readline was not found, so the prompt has no line editing')

clean:
	rm -rf $(BUILD)

deps:
	@tools/deps test

include tools/install.mk tools/develop.mk

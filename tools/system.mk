# What differs between systems in the build. base/system.c has what differs in the code.

SYSTEM := $(shell $(CC) -dumpmachine)
MAJOR := $(firstword $(subst ., ,$(VERSION)))

# A shared library, such as $(call shared,xpcalc), has three names: the one that programs link with,
# the one that they load, and that of its file. It stays loaded after dlclose, since threads run its
# code as they end. Apple's loader sees to that for any library with thread-local variables, and
# its `ld -r` does objcopy's job.
ifneq ($(findstring -apple-,$(SYSTEM))$(findstring -macos,$(SYSTEM)),)
shared = lib$(1).dylib
soname = lib$(1).$(MAJOR).dylib
shared_file = lib$(1).$(VERSION).dylib
shared_flags = -dynamiclib -Wl,-install_name,@rpath/$(soname),-headerpad_max_install_names
name_shared = install_name_tool -id $(call path,$(libdir)/$(soname)) \
    -change @rpath/$(call soname,xpcalc) $(call path,$(libdir)/$(call soname,xpcalc)) \
    $(call staged,$(libdir)/$(shared_file))
LOOK_BESIDE := -Wl,-rpath,@loader_path
LOCALIZE := true
READLINE_PLACES := /opt/homebrew/opt/readline /usr/local/opt/readline /opt/local
else
shared = lib$(1).so
soname = $(shared).$(MAJOR)
shared_file = $(shared).$(VERSION)
shared_flags = -shared -Wl,-soname,$(soname),-z,nodelete,-Bsymbolic-functions
LOOK_BESIDE := -Wl,-rpath,'$$ORIGIN'
OBJCOPY ?= $(shell command -v "$$($(CC) -print-prog-name=objcopy)" || command -v llvm-objcopy)
LOCALIZE := $(if $(OBJCOPY),$(OBJCOPY) --localize-hidden)
THIN_ARCHIVE := T
SYSTEM_CFLAGS := -fno-semantic-interposition
endif

ifneq ($(findstring linux,$(SYSTEM)),)
DLOPEN_LIBS := -ldl
else
READLINE_PLACES ?= /usr/local /usr/pkg
endif

# Joining objects into one must turn what -flto left into machine code, which gcc does only if it is
# asked. It must not bring in the run-time library of a sanitizer or a profiler.
JOIN_FLAGS = $(filter-out --coverage -fprofile% -fsanitize%,$(EXACT_CFLAGS)) $(filter -fuse-ld=%,$(LDFLAGS)) \
    $(shell $(CC) -flinker-output=nolto-rel -E -x c /dev/null >/dev/null 2>&1 && \
        echo -flinker-output=nolto-rel)

# Readline will do if it declares all that the command uses, which libedit's imitation does not.
READLINE_PREFIX ?= $(patsubst %/include/readline/readline.h,%,\
    $(firstword $(wildcard $(READLINE_PLACES:=/include/readline/readline.h))))
READLINE_FLAGS := $(if $(READLINE_PREFIX),\
    -isystem $(READLINE_PREFIX)/include -DXPCALC_READLINE_FOLDER=\"$(READLINE_PREFIX)/lib/\")
HAVE_READLINE = $(shell $(CC) $(READLINE_FLAGS) $(CPPFLAGS) -fsyntax-only -x c \
    calc/command/readline_library.h >/dev/null 2>&1 && echo 1)

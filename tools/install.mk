# make install, install-links, uninstall and dist.

.PHONY: install install-links uninstall dist

# The GNU names. Those that have a form in capitals take their value from it.
PREFIX ?= /usr/local
prefix = $(PREFIX)
exec_prefix = $(prefix)
datarootdir = $(prefix)/share
bindir = $(or $(BINDIR),$(exec_prefix)/bin)
libdir = $(or $(LIBDIR),$(exec_prefix)/lib)
includedir = $(or $(INCLUDEDIR),$(prefix)/include)
datadir = $(or $(DATADIR),$(datarootdir))
mandir = $(or $(DATADIR),$(datarootdir))/man
man1dir = $(mandir)/man1
pkgconfigdir = $(libdir)/pkgconfig
bashcompdir = $(datadir)/bash-completion/completions
zshcompdir = $(datadir)/zsh/site-functions

# The names of the command. The first is the file, and the others are links to it.
COMMANDS = calc xpcalc
COMMAND = $(firstword $(COMMANDS))

# A path, quoted for the shell. Most shells leave the tilde in prefix=~/.local as it is.
untilde = $(if $(filter ~ ~/%,$(firstword $(1))),$(HOME)$(subst ^~,,^$(1)),$(1))
path = $(call quote,$(call untilde,$(1)))
staged = $(call path,$(DESTDIR))$(call path,$(1))

command_file = $(call staged,$(bindir)/$(1))
man_page = $(call staged,$(man1dir)/$(1).1)
bash_completion = $(call staged,$(bashcompdir)/$(1))
zsh_completion = $(call staged,$(zshcompdir)/_$(1))
documents = $(call man_page,$(1)) $(call bash_completion,$(1)) $(call zsh_completion,$(1))

# A sed script that renames the command, but not a file such as script.calc or calc.h.
rename = -e 's/^calc /$(1) /' -e 's/\([ _]\)calc$$/\1$(1)/' -e 's/\([ _]\)calc\([ ,(]\)/\1$(1)\2/g'

define install_documents
rm -f $(call documents,$(1))
sed -e '/@BUILTINS@/{r share/builtins.man' -e 'd;}' $(call rename,$(1)) \
    -e "s/^\.TH CALC/.TH $$(echo $(1) | tr a-z A-Z)/" share/calc.1 >$(call man_page,$(1))
sed $(call rename,$(1)) share/calc.bash >$(call bash_completion,$(1))
sed $(call rename,$(1)) share/calc.zsh >$(call zsh_completion,$(1))
chmod 644 $(call documents,$(1))

endef

headers = $(if $(filter xpcalc,$(1)),$(PUBLIC_HEADERS),$(wildcard compat/$(1:xpcalc-%=%)/include/*.h))
pkgconfig_file = $(call staged,$(pkgconfigdir)/$(1).pc)

# A sed script that puts a path in the place of @NAME@. It is escaped for pkg-config, then for sed.
fill = -e "s|@$(1)@|$$(printf '%s\n' $(call path,$(2)) | sed -e 's/[ "'\''\\]/\\&/g' -e 's/[&|\\]/\\&/g')|"

define install_library
install -m 644 $(BUILD)/lib$(1).a $(call staged,$(libdir)/lib$(1).a)
install -m 755 $(BUILD)/$(shared) $(call staged,$(libdir)/$(shared_file))
$(name_shared)
ln -sf $(shared_file) $(call staged,$(libdir)/$(soname))
ln -sf $(soname) $(call staged,$(libdir)/$(shared))
install -d $(call staged,$(includedir)/$(1))
install -m 644 $(headers) $(call staged,$(includedir)/$(1))
sed $(call fill,PREFIX,$(prefix)) $(call fill,LIBDIR,$(libdir)) $(call fill,INCLUDEDIR,$(includedir)) \
    -e 's|@VERSION@|$(VERSION)|' tools/$(1).pc.in >$(pkgconfig_file)
chmod 644 $(pkgconfig_file)

endef

define uninstall_library
rm -f $(foreach f,lib$(1).a $(shared) $(soname) $(shared_file),$(call staged,$(libdir)/$(f))) $(pkgconfig_file) \
    $(foreach f,$(notdir $(headers)),$(call staged,$(includedir)/$(1)/$(f)))
-rmdir $(call staged,$(includedir)/$(1))

endef

install: all
	install -d $(call staged,$(bindir)) $(call staged,$(libdir)) $(call staged,$(pkgconfigdir)) \
	    $(call staged,$(man1dir)) $(call staged,$(bashcompdir)) $(call staged,$(zshcompdir))
	install -m 755 $(BUILD)/calc $(call command_file,$(COMMAND))
	for name in $(filter-out $(COMMAND),$(COMMANDS)); do \
	    ln -sf $(COMMAND) $(call staged,$(bindir))/$$name || exit 1; done
	$(foreach name,$(COMMANDS),$(call install_documents,$(name)))
	$(foreach name,$(LIBRARIES),$(call install_library,$(name)))
	$(if $(DESTDIR),,$(if $(findstring linux,$(SYSTEM)),\
	    @echo 'note: a program that uses $(call shared,xpcalc) may not find it until root runs ldconfig'))

# A bc or dc that is not a link of ours is never replaced or removed.
install-links: install
	cd $(call staged,$(bindir)) && for name in bc dc; do \
	    [ "$$(readlink $$name)" = $(COMMAND) ] || ln -s $(COMMAND) $$name || exit 1; done

uninstall:
	for link in $(call command_file,bc) $(call command_file,dc); do \
	    [ "$$(readlink "$$link")" != $(COMMAND) ] || rm "$$link"; done
	rm -f $(foreach name,$(COMMANDS),$(call command_file,$(name)) $(call documents,$(name)))
	$(foreach name,$(LIBRARIES),$(call uninstall_library,$(name)))

# The last commit, as a tarball.
dist:
	@mkdir -p $(BUILD)
	git archive --prefix=xpcalc-$(VERSION)/ -o $(BUILD)/xpcalc-$(VERSION).tar.gz HEAD

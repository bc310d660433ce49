# make install, install-links, uninstall and dist.

.PHONY: install install-links uninstall dist

MAN_PAGE = $(DESTDIR)$(DATADIR)/man/man1/calc.1
BASH_COMPLETION = $(DESTDIR)$(DATADIR)/bash-completion/completions/calc
ZSH_COMPLETION = $(DESTDIR)$(DATADIR)/zsh/site-functions/_calc

install: all
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig' '$(DESTDIR)$(INCLUDEDIR)/xpcalc'
	install -m 755 $(BUILD)/calc '$(DESTDIR)$(BINDIR)/calc'
	install -m 644 $(BUILD)/libxpcalc.a '$(DESTDIR)$(LIBDIR)/libxpcalc.a'
	install -m 755 $(BUILD)/libxpcalc.so '$(DESTDIR)$(LIBDIR)/libxpcalc.so.$(VERSION)'
	ln -sf libxpcalc.so.$(VERSION) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libxpcalc.so'
	install -m 644 $(PUBLIC_HEADERS) '$(DESTDIR)$(INCLUDEDIR)/xpcalc'
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' \
	    -e 's|@VERSION@|$(VERSION)|' tools/xpcalc.pc.in >'$(DESTDIR)$(LIBDIR)/pkgconfig/xpcalc.pc'
	for file in '$(MAN_PAGE)' '$(BASH_COMPLETION)' '$(ZSH_COMPLETION)'; do install -d "$${file%/*}"; done
	sed -e '/@BUILTINS@/{r share/builtins.man' -e 'd;}' share/calc.1 >'$(MAN_PAGE)'
	chmod 644 '$(MAN_PAGE)' '$(DESTDIR)$(LIBDIR)/pkgconfig/xpcalc.pc'
	install -m 644 share/calc.bash '$(BASH_COMPLETION)'
	install -m 644 share/calc.zsh '$(ZSH_COMPLETION)'

# A bc or dc that is not a link of ours is never replaced or removed.
install-links: install
	cd '$(DESTDIR)$(BINDIR)' && for name in bc dc; do \
	    [ "$$(readlink $$name)" = calc ] || ln -s calc $$name || exit 1; done

uninstall:
	for link in '$(DESTDIR)$(BINDIR)/bc' '$(DESTDIR)$(BINDIR)/dc'; do \
	    [ "$$(readlink "$$link")" != calc ] || rm "$$link"; done
	rm -f '$(DESTDIR)$(BINDIR)/calc' '$(MAN_PAGE)' '$(BASH_COMPLETION)' '$(ZSH_COMPLETION)' \
	    $(foreach f,libxpcalc.a libxpcalc.so $(SONAME) libxpcalc.so.$(VERSION) pkgconfig/xpcalc.pc,\
	        '$(DESTDIR)$(LIBDIR)/$(f)') \
	    $(foreach f,$(notdir $(PUBLIC_HEADERS)),'$(DESTDIR)$(INCLUDEDIR)/xpcalc/$(f)')
	-rmdir '$(DESTDIR)$(INCLUDEDIR)/xpcalc'

# The last commit, as a tarball.
dist:
	@mkdir -p $(BUILD)
	git archive --prefix=xpcalc-$(VERSION)/ -o $(BUILD)/xpcalc-$(VERSION).tar.gz HEAD

# make install and make uninstall.

.PHONY: install uninstall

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

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/calc' \
	    $(foreach f,libxpcalc.a libxpcalc.so $(SONAME) libxpcalc.so.$(VERSION) pkgconfig/xpcalc.pc,\
	        '$(DESTDIR)$(LIBDIR)/$(f)') \
	    $(foreach f,$(notdir $(PUBLIC_HEADERS)),'$(DESTDIR)$(INCLUDEDIR)/xpcalc/$(f)')
	-rmdir '$(DESTDIR)$(INCLUDEDIR)/xpcalc'

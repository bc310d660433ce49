# make deb: Debian packages of the last commit, in build/deb. In a tarball, which has no commits,
# run dpkg-buildpackage itself.

.PHONY: deb

DEB := $(BUILD)/deb

deb: dist
	rm -rf $(DEB) && mkdir -p $(DEB)
	tar xf $(BUILD)/xpcalc-$(VERSION).tar.gz -C $(DEB)
	cd $(DEB)/xpcalc-$(VERSION) && env -u MAKEFLAGS -u MAKELEVEL dpkg-buildpackage --build=binary --no-sign

# `make install` and `make deb`. The program and the library each carry the firmware.
PREFIX ?= /usr/local
RELEASE := $(shell sed -n 's/.*BACKPORCH_VERSION "\(.*\)"/\1/p' fw/protocol/version.h)
MAINTAINER ?= The backporch authors <backporch@example.invalid>
INSTALLED := bin/backporch share/man/man1/backporch.1 share/bash-completion/completions/backporch \
    share/doc/backporch include/libbackporch.h lib/libbackporch.so lib/$(LIBRARY_SONAME) \
    lib/pkgconfig/libbackporch.pc
PRODUCTS := build/backporch build/libbackporch.so

# $(call install_under,FOLDER). The .pc file finds the rest by its own place, wherever that is.
define install_under
install -D -s build/backporch '$(1)/bin/backporch'
install -D -s -m 644 build/libbackporch.so '$(1)/lib/$(LIBRARY_SONAME)'
ln -sf $(LIBRARY_SONAME) '$(1)/lib/libbackporch.so'
install -D -m 644 sim/lib/libbackporch.h '$(1)/include/libbackporch.h'
sed 's/@RELEASE@/$(RELEASE)/' sim/install/libbackporch.pc | \
    install -D -m 644 /dev/stdin '$(1)/lib/pkgconfig/libbackporch.pc'
install -D -m 644 sim/install/backporch.1 '$(1)/share/man/man1/backporch.1'
install -D -m 644 sim/install/backporch.bash '$(1)/share/bash-completion/completions/backporch'
install -D -m 644 -t '$(1)/share/doc/backporch' $(wildcard docs/*.md docs/*.png docs/*.svg docs/*.svd)
install -D -m 644 -t '$(1)/share/doc/backporch/examples' $(wildcard docs/examples/*.*)
install -D -m 644 -t '$(1)/share/doc/backporch/examples/library' $(wildcard docs/examples/library/*)
endef
DESTINATION = $(DESTDIR)$(patsubst ~/%,$(HOME)/%,$(PREFIX))

.PHONY: install uninstall deb
install: $(PRODUCTS)
	$(call install_under,$(DESTINATION))
	$(if $(DESTDIR),,if [ -w /etc/ld.so.cache ] && [ '$(PREFIX)' = /usr/local ]; then ldconfig; fi)
	echo 'Installed $(DESTINATION)/bin/backporch, and libbackporch'

uninstall:
	cd '$(DESTINATION)' && rm -rf $(INSTALLED)

# dpkg-shlibdeps finds the libraries' packages, but only beside a debian/control.
DEB_ROOT := build/deb/debian/backporch
deb: $(PRODUCTS)
	.ci/need dpkg-dev
	rm -rf build/deb
	$(call install_under,$(DEB_ROOT)/usr)
	install -m 644 LICENSE $(DEB_ROOT)/usr/share/doc/backporch/copyright
	gzip -9n $(DEB_ROOT)/usr/share/man/man1/backporch.1
	install -d -m 755 $(DEB_ROOT) $(DEB_ROOT)/DEBIAN
	echo "activate-noawait ldconfig" > $(DEB_ROOT)/DEBIAN/triggers
	touch build/deb/debian/control
	depends=$$(cd build/deb && dpkg-shlibdeps -O debian/backporch/usr/bin/backporch \
	    debian/backporch/usr/lib/$(LIBRARY_SONAME)) && \
	    sed -e 's/@RELEASE@/$(RELEASE)/; s/@MAINTAINER@/$(MAINTAINER)/' \
	    -e "s/@ARCHITECTURE@/$$(dpkg --print-architecture)/; s/@DEPENDS@/$${depends#*=}/" \
	    -e "s/@SIZE@/$$(du -sk $(DEB_ROOT)/usr | cut -f1)/" \
	    sim/install/control > $(DEB_ROOT)/DEBIAN/control
	dpkg-deb --root-owner-group --build $(DEB_ROOT) build

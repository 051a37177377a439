# Installation, and the source tarball.

BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DESCRIPTION := $(shell sed -n 's/^description = "\(.*\)"/\1/p' Cargo.toml)
DIST := $(CARGO_TARGET_DIR)/dist/holonomic-$(VERSION)

# It changes only if a promise of docs/stability.md is broken.
ABI := 1

# The installed library is linked from the static one. Cargo's own has no SONAME on purpose: a program linked against
# the build folder would ask for a file that cargo does not make.
ifeq ($(SYSTEM),Darwin)
SONAME := libholonomic.$(ABI).dylib
SHARED_FILE := libholonomic.$(ABI).$(VERSION).dylib
SHARED_LINK = -dynamiclib -install_name "$(call absolute,$(LIBDIR))/$(SONAME)" \
    -compatibility_version $(VERSION) -current_version $(VERSION) \
    '-Wl,-exported_symbol,_holo_*,-dead_strip' -Wl,-force_load,"$(BUILT)/libholonomic.a"
else
SONAME := libholonomic.so.$(ABI)
SHARED_FILE := $(SONAME).$(VERSION)
SHARED_LINK = -shared -Wl,-soname,$(SONAME),--version-script=packaging/exports.map,--gc-sections,--strip-debug \
    -Wl,-z,relro,-z,now,-z,noexecstack -Wl,--whole-archive "$(BUILT)/libholonomic.a" -Wl,--no-whole-archive
endif

FILL = sed -e 's|@PREFIX@|$(call absolute,$(PREFIX))|' -e 's|@LIBDIR@|$(call absolute,$(LIBDIR))|' \
    -e 's|@VERSION@|$(VERSION)|' -e 's|@DESCRIPTION@|$(DESCRIPTION)|' -e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|' \
    -e 's|@SONAME@|$(SONAME)|' -e 's|@SHARED_FILE@|$(SHARED_FILE)|'

PC_FILE = $(DESTDIR)$(LIBDIR)/pkgconfig/holonomic.pc
CMAKE_DIR = $(DESTDIR)$(LIBDIR)/cmake/holonomic
MAN_PAGE = $(DESTDIR)$(MANDIR)/man1/holo.1
BASH_COMPLETIONS = $(DESTDIR)$(DATADIR)/bash-completion/completions/holo
ZSH_COMPLETIONS = $(DESTDIR)$(DATADIR)/zsh/site-functions/_holo
FISH_COMPLETIONS = $(DESTDIR)$(DATADIR)/fish/vendor_completions.d/holo.fish

# Installs what the command $1 prints as the file $2. Nothing goes through the build folder, where root would own it.
install_output = install -d "$$(dirname "$2")" && $1 > "$2" && chmod 644 "$2"

.PHONY: install install-library install-command uninstall dist

install: install-library install-command

install-library: build
	install -d "$(DESTDIR)$(PREFIX)/include" "$(DESTDIR)$(LIBDIR)"
	install -m 644 include/holonomic.h "$(DESTDIR)$(PREFIX)/include"
	install -m 644 "$(BUILT)/libholonomic.a" "$(DESTDIR)$(LIBDIR)"
	$(CC) $(SHARED_LINK) $(LDFLAGS) $(SYSTEM_LIBS) -o "$(DESTDIR)$(LIBDIR)/$(SHARED_FILE)"
	chmod 755 "$(DESTDIR)$(LIBDIR)/$(SHARED_FILE)"
	ln -sf $(SHARED_FILE) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/$(SHARED)"
	$(call install_output,$(FILL) packaging/holonomic.pc.in,$(PC_FILE))
	$(call install_output,$(FILL) packaging/config.cmake.in,$(CMAKE_DIR)/holonomic-config.cmake)
	$(call install_output,$(FILL) packaging/config-version.cmake.in,$(CMAKE_DIR)/holonomic-config-version.cmake)

install-command: build
	install -d "$(DESTDIR)$(BINDIR)"
	install -m 755 "$(BUILT)/holo" "$(DESTDIR)$(BINDIR)"
	$(call install_output,"$(BUILT)/holo" manual,$(MAN_PAGE))
	$(call install_output,"$(BUILT)/holo" completions bash,$(BASH_COMPLETIONS))
	$(call install_output,"$(BUILT)/holo" completions zsh,$(ZSH_COMPLETIONS))
	$(call install_output,"$(BUILT)/holo" completions fish,$(FISH_COMPLETIONS))

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/holo" "$(MAN_PAGE)" "$(BASH_COMPLETIONS)" "$(ZSH_COMPLETIONS)" "$(FISH_COMPLETIONS)"
	rm -f $(foreach file,libholonomic.a $(SHARED) $(SONAME) $(SHARED_FILE),"$(DESTDIR)$(LIBDIR)/$(file)")
	rm -f "$(DESTDIR)$(PREFIX)/include/holonomic.h" "$(PC_FILE)"
	rm -rf "$(CMAKE_DIR)"

# The last commit, with the sources of its dependencies.
dist:
	rm -rf "$(DIST)"
	mkdir -p "$(DIST)/.cargo"
	git archive --output "$(DIST).tar" HEAD
	tar -xf "$(DIST).tar" -C "$(DIST)"
	cd "$(DIST)" && $(CARGO) vendor --locked --quiet vendor
	cp packaging/vendored.toml "$(DIST)/.cargo/config.toml"
	tar -czf "$(DIST).tar.gz" -C "$(DIST)/.." holonomic-$(VERSION)
	rm -rf "$(DIST)" "$(DIST).tar"

ASIR ?= asir
ASIR_BUILD := $(CARGO_TARGET_DIR)/asir
ASIR_SCRIPTS := bindings/asir/holo.rr $(wildcard bindings/asir/holo/*.rr)
ASIR_SOURCES := $(wildcard bindings/asir/src/*.c)
ASIR_SCRIPT_DIR ?= $(PREFIX)/lib/asir-contrib

# Asir is asked where its library is, since the command on PATH is often a wrapper.
ASIR_PREFIX ?= $(shell echo 'print(which("defs.h"))$$ quit$$' | $(ASIR) -quiet -norc 2>/dev/null | sed -n 's|/lib/asir/defs.h$$||p')
# Asir installs no configuration header. These match its default build on a 64-bit system.
ASIR_CPPFLAGS ?= -DGC7 -DSIZEOF_LONG=8 -DHAVE_SIGACTION
ASIR_LIBS ?= -lgc -lmpfi -lmpc -lmpfr -lgmp

.PHONY: asir-holo test-asir install-asir install-asir-script

$(ASIR_BUILD)/script.inc: $(ASIR_SCRIPTS)
	mkdir -p $(@D)
	echo 'module holo_is_linked$$ localf present$$ def present() { return 1; } endmodule$$' > $(@D)/script.rr
	$(CC) -E -P -x c bindings/asir/holo.rr >> $(@D)/script.rr
	od -An -v -tu1 $(@D)/script.rr | sed 's/[0-9][0-9]*/&,/g' > $@

# Always linked anew, as the library or the chosen Asir may have changed.
asir-holo: build $(ASIR_BUILD)/script.inc
	@test -f "$(ASIR_PREFIX)/lib/libasir.a" || \
	    { echo "Asir's lib/libasir.a was not found: set ASIR_PREFIX, or use install-asir-script." >&2; exit 1; }
	$(CC) -std=gnu11 -O2 -Wall -Wextra -Werror $(CFLAGS) $(ASIR_CPPFLAGS) -Iinclude -I$(ASIR_BUILD) \
	    -isystem "$(ASIR_PREFIX)/include/asir" -isystem "$(ASIR_PREFIX)/include" $(ASIR_SOURCES) -o $(ASIR_BUILD)/asir-holo \
	    $(LDFLAGS) "$(ASIR_PREFIX)/lib/libasir.a" $(BUILT)/libholonomic.a -L"$(ASIR_PREFIX)/lib" $(ASIR_LIBS) $(SYSTEM_LIBS)

ifeq ($(shell command -v $(ASIR)),)
test-asir:
	@echo "Skipped the tests of the Risa/Asir plugin: the command $(ASIR) was not found."
else
test-asir: asir-holo
	python3 bindings/asir/tests/run.py $(ASIR) $(ASIR_BUILD)/asir-holo $(BUILT)/holo
endif

test-hosts: test-asir

install-asir: asir-holo install-asir-script
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 $(ASIR_BUILD)/asir-holo "$(DESTDIR)$(PREFIX)/bin"

install-asir-script:
	install -d "$(DESTDIR)$(ASIR_SCRIPT_DIR)/holo"
	install -m 644 bindings/asir/holo.rr "$(DESTDIR)$(ASIR_SCRIPT_DIR)"
	install -m 644 bindings/asir/holo/*.rr "$(DESTDIR)$(ASIR_SCRIPT_DIR)/holo"

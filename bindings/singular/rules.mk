# The module serves only the Singular that pkg-config finds. PKG_CONFIG_PATH chooses another.
SINGULAR_BUILT := $(CARGO_TARGET_DIR)/singular
SINGULAR_OBJECTS := $(patsubst bindings/singular/src/%.cc,$(SINGULAR_BUILT)/%.o,$(wildcard bindings/singular/src/*.cc))
SINGULAR_FLAGS = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags Singular))
SINGULAR ?= $(shell pkg-config --variable=prefix Singular)/bin/Singular

ifeq ($(SYSTEM),Darwin)
SINGULAR_LINK := -bundle -Wl,-undefined,dynamic_lookup,-exported_symbol,_mod_init,-dead_strip
else
SINGULAR_LINK := -shared -Wl,--version-script=bindings/singular/src/exports.map,--gc-sections,--strip-debug
endif

.PHONY: singular test-singular install-singular singular-changed

# The library is linked in, and hidden, since Singular opens modules with RTLD_GLOBAL.
singular: build $(SINGULAR_OBJECTS)
	$(CXX) $(SINGULAR_LINK) $(LDFLAGS) -o "$(SINGULAR_BUILT)/holocore.so" $(SINGULAR_OBJECTS) "$(BUILT)/libholonomic.a" \
	    $(SYSTEM_LIBS)
	cp bindings/singular/holonomic.lib "$(SINGULAR_BUILT)"

$(SINGULAR_BUILT)/%.o: bindings/singular/src/%.cc $(wildcard bindings/singular/src/*.h) include/holonomic.h \
                       bindings/singular/src/tasks.inc $(SINGULAR_BUILT)/flags
	$(CXX) -std=c++17 -O2 -fPIC -Wall -Wextra -Werror -Iinclude $(SINGULAR_FLAGS) $(CXXFLAGS) -c -o $@ $<

# Rewritten only when Singular is another one.
$(SINGULAR_BUILT)/flags: singular-changed
	@mkdir -p $(@D)
	@pkg-config --modversion Singular > $@.new
	@echo '$(SINGULAR_FLAGS)' >> $@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

install-singular: singular
	install -d "$(DESTDIR)$(LIBDIR)/singular"
	install -m 755 "$(SINGULAR_BUILT)/holocore.so" "$(DESTDIR)$(LIBDIR)/singular"
	install -m 644 bindings/singular/holonomic.lib "$(DESTDIR)$(LIBDIR)/singular"

test-singular: singular
	sh bindings/singular/tests/run.sh "$(SINGULAR)" "$(SINGULAR_BUILT)"

test-hosts: test-singular

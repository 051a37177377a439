# Checks that are too slow for `make test`, or that measure time. FLAGS goes to the script or to the fuzzer.
.PHONY: test-valgrind test-singular-random gaps fuzz lint-tools

VALGRIND ?= valgrind --quiet --error-exitcode=9 --leak-check=full --show-leak-kinds=all \
    --errors-for-leak-kinds=all --fair-sched=yes --suppressions=tests/c/valgrind.supp
LIBRARY = $(abspath $(BUILT)/$(SHARED))
FUZZ_SECONDS ?= 180

lint: lint-tools

lint-tools:
	$(MYPY) --strict --cache-dir "$(CARGO_TARGET_DIR)/mypy" -p tests.tools

test-valgrind:
	HOLO_TEST_RUNNER="$(VALGRIND)" $(CARGO) test --locked --test all c_programs:: -- --skip cpp $(FLAGS)

test-singular-random: build
	$(PYTHON) -m tests.tools.singular --holo "$(BUILT)/holo" $(FLAGS)

gaps: build
	$(PYTHON) -m tests.tools.gaps --holo "$(BUILT)/holo" --library "$(LIBRARY)" $(FLAGS)

# Needs cargo-fuzz. The readers have no unsafe code, so a sanitizer would only slow them.
fuzz: build
	$(PYTHON) -m tests.tools.seeds "$(BUILT)/holo" "$(LIBRARY)" fuzz/corpus
	for target in parser batch checkpoint; do \
	  $(CARGO) fuzz run --sanitizer none --debug-assertions --codegen-units 16 $$target -- -dict=fuzz/words.dict \
	      -close_fd_mask=1 -timeout=10 -len_control=0 -max_len=512 -max_total_time=$(FUZZ_SECONDS) $(FLAGS) || exit; \
	done

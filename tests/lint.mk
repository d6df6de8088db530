# `make lint`. FILES= narrows lint-c to those files.
FILES ?= $(shell find fw sim tests docs -name '*.[ch]' -o -name '*.cpp')
PYTHON_FILES := $(wildcard .ci/*.py rtl/*/*/*.py rtl/boards/*.py sim/*/*.py tests/*/*.py docs/*/*/*.py)

.PHONY: lint lint-rtl lint-c lint-python lint-packages
lint: lint-rtl lint-c lint-python

lint-packages: | test-packages
	.ci/need $(LINT_PACKAGES)

# A board is linted against Yosys's declarations of the vendor's cells. A bench needs only some of
# the packages' constants, and the whole design answers for the rest.
LINT_RTL = $(VERILATOR) --lint-only -Wall
lint-rtl: $(RTL)
	$(LINT_RTL) --top-module backporch $(RTL)
	$(LINT_RTL) --top-module backporch $(addprefix -G,$(filter HAS_%,$(SMALL))) $(RTL)
	$(LINT_RTL) --top-module backporch $(LEAN) $(LEAN_RTL)
	$(LINT_RTL) --top-module $(BOARD) $(FPGA_RTL) --bbox-unsup -I$(CELLS) \
	    -v $(CELLS)/cells_bb.v -v $(CELLS)/cells_sim.v
	for bench in $(wildcard tests/*/*.sv); do \
	    $(LINT_RTL) -Wno-UNUSEDPARAM --top-module $$(basename $$bench .sv) $(RTL_FOLDERS) \
	        $(RTL_BASE) $$bench || exit; \
	done

lint-c: $(patsubst %,build/lint/%.tidy,$(filter %.c,$(FILES))) | lint-packages
	clang-format --dry-run -Werror $(FILES)

TIDY_FLAGS = $(HOST_CFLAGS)
build/lint/fw/target/% build/lint/tests/apps/% build/lint/docs/examples/%: TIDY_FLAGS = --target=riscv32-unknown-elf -std=c11 \
    -Ifw -I$(GEN) -isystem /usr/lib/picolibc/riscv64-unknown-elf/include $(WARNINGS)
build/lint/docs/examples/library/%: TIDY_FLAGS = -std=c11 -Isim/lib $(WARNINGS)
dut_of = $(patsubst tests/rtl/%_test.c,$(DUT)/%/dut.h,$(filter tests/rtl/%_test.c,$(1)))

build/lint/%.tidy: % $$(call dut_of,$$*) FORCE | $(GENERATED) lint-packages
	clang-tidy --quiet $< -- $(TIDY_FLAGS) $(addprefix -I,$(dir $(call dut_of,$*))) 2>&1 | \
	    sed '/ generated\.$$/d'

lint-python: | $(VENV)/installed
	$(VENV)/bin/ruff check --quiet --no-cache $(PYTHON_FILES)
	$(VENV)/bin/ruff format --quiet --no-cache --diff $(PYTHON_FILES)
	$(VENV)/bin/mypy --strict --no-error-summary --cache-dir build/mypy $(PYTHON_FILES)

.PHONY: lint-layers
lint: lint-layers
lint-layers: | $(VENV)/installed
	$(PYTHON) -B tests/support/check_layers.py

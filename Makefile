# backporch. `make help` lists the targets; each folder's .mk file has its rules.
-include .local.mk

VENV ?= build/venv
PYTHON := $(VENV)/bin/python
CCACHE := $(shell command -v ccache)
SHELL := bash
.SHELLFLAGS := -o pipefail -c
MAKEFLAGS += --no-print-directory --no-builtin-rules $(if $(V),,--silent)
ifeq ($(MAKELEVEL)$(QUICK),0)
MAKEFLAGS += -j$(shell nproc)
endif
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

BUILD_PACKAGES := gcc g++ pkg-config python3-venv gcc-riscv64-unknown-elf \
    picolibc-riscv64-unknown-elf libsndfile1-dev libsoxr-dev libpng-dev libcairo2-dev \
    libjansson-dev libedit-dev zlib1g-dev libcmocka-dev fonts-dejavu-core hacktv ffmpeg \
    libflac-dev libjpeg-dev libsqlite3-dev liblua5.4-dev libsdl2-dev libzvbi-dev
TEST_PACKAGES := git parallel xvfb xauth xdotool x11-apps poppler-utils
LINT_PACKAGES := clang-format clang-tidy

WARNINGS := -Wall -Wextra -Werror
say = printf '  %-9s %s\n' $(1) $(2); mkdir -p $(@D)

.PHONY: all help clean packages test-packages FORCE
all: build/backporch build/libbackporch.so

help:
	echo 'make demo          install what is missing, build, and make a gallery of pictures'
	echo 'make               build build/backporch (QUICK=1: sooner, but slower and no --trace)'
	echo 'make test          run every test (ONLY=NAME for one; TRACE=1 keeps its waves)'
	echo 'make test-mapped   simulate the design as it is mapped to the FPGA, which is slow'
	echo 'make lint          check the style of every source'
	echo 'make fuzz          feed the parsers with libFuzzer (ONLY=NAME, FUZZ_SECONDS=60)'
	echo 'make bench         measure simulation speed and picture quality'
	echo 'make firmware      link APP=my.c into build/my.elf'
	echo 'make bitstream     build build/backporch.bit (BOARD=, DEVICE=, APP=)'
	echo 'make load, flash   put it on the board until power-off, or for good (FLASH_OFFSET=)'
	echo 'make install, deb  install under PREFIX=, or build a Debian package'
	echo 'make docs          write the generated pages of the manual again'
	echo 'V=1 shows the commands.'

clean:
	rm -rf build

packages:
	.ci/need $(BUILD_PACKAGES)
	.ci/verilator build/verilator

test-packages: | packages
	.ci/need $(TEST_PACKAGES)

$(VENV)/installed: $(shell cmp -s .ci/requirements.txt $(VENV)/installed || echo FORCE) | packages
	$(call say,PIP,$(VENV))
	$(firstword $(wildcard /usr/bin/python3) python3) -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check -r .ci/requirements.txt
	cp .ci/requirements.txt $@

include rtl/rtl.mk fw/firmware.mk sim/sim.mk tests/tests.mk tests/lint.mk
-include rtl/boards/bitstream.mk sim/install/install.mk tests/bench/bench.mk docs/docs.mk
-include $(shell find build/obj -name '*.d' 2>/dev/null)

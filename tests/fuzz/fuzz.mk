# `make fuzz` runs each target under libFuzzer. tests/host/fuzz_test.c runs them without it.
FUZZ_PACKAGES := clang libclang-rt-dev
FUZZ_TARGETS := $(or $(ONLY),$(notdir $(wildcard tests/fuzz/seeds/*)))
FUZZ_SECONDS ?= 60

FUZZ_SOURCES := $(filter-out %/libfuzzer.c,$(wildcard tests/fuzz/*.c)) \
    $(filter-out fw/flash/% fw/app/%,$(filter-out fw/target/%,$(FIRMWARE_SOURCES)))

build/tests/host/fuzz: $(call objects,sanitized,tests/host/fuzz_test.c $(FUZZ_SOURCES)) \
        build/obj/sanitized/support.a
	$(link_host) -lcmocka $(SANITIZE)

.PHONY: fuzz fuzz-packages
fuzz-packages: | packages
	.ci/need $(FUZZ_PACKAGES)

# libFuzzer has its own function of the name that tests/support/fake_interrupts.c defines.
build/obj/fuzz/%.c.o: %.c | $(GENERATED) fuzz-packages
	mkdir -p $(@D)
	$(CCACHE) clang $(HOST_CFLAGS) -O1 -g $(SANITIZE) -fsanitize=fuzzer-no-link \
	    -D__sanitizer_cov_trace_pc=unused_trace_pc -MMD -MP -c $< -o $@

FUZZED_HOST := $(wildcard sim/util/*.c sim/media/signal/*.c sim/media/picture/*.c) \
    sim/board/elf_image.c sim/cli/script.c sim/lib/words.c \
    $(patsubst %,sim/lib/link/%.c,block firmware link transfer)

build/fuzz/fuzzer: $(call objects,fuzz,tests/fuzz/libfuzzer.c $(FUZZ_SOURCES) $(FUZZED_HOST) \
        $(patsubst %,tests/support/fake_%.c,console interrupts))
	$(call say,LINK,$@)
	clang $^ $(LIBRARY_FLAGS) $(SANITIZE) -fsanitize=fuzzer -o $@

# What a run has learnt stays in `corpus` for the next. An input that fails is left beside it.
build/fuzz/%/log: build/fuzz/fuzzer FORCE
	$(call say,FUZZ,$*)
	mkdir -p $(@D)/corpus
	cd $(@D) && FUZZ_TARGET=$* ../fuzzer corpus $(CURDIR)/tests/fuzz/seeds/$* \
	    -max_total_time=$(FUZZ_SECONDS) -max_len=8192 -len_control=20 -timeout=30 2> log || { tail -n 60 log; exit 1; }

fuzz: $(FUZZ_TARGETS:%=build/fuzz/%/log)
	grep -H '^Done' $^

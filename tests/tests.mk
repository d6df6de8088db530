# Every tests/LEVEL/NAME_test.c is a cmocka program; docs/testing.md tells of the levels.
TESTS := $(patsubst tests/%_test.c,%,$(foreach level,system rtl host firmware, \
    $(sort $(wildcard tests/$(level)/*_test.c))))
EVERY_TEST := synthesis formal $(TESTS)
CHOSEN := $(if $(ONLY),$(filter $(ONLY) %/$(ONLY),$(EVERY_TEST)),$(EVERY_TEST))

# What a test may call. Only the objects that it needs are linked, so it can supply any itself.
SUPPORT_SOURCES := $(wildcard tests/support/*.c) \
    $(filter-out sim/cli/main.c,$(SIM_SOURCES)) \
    $(filter-out fw/target/%,$(FIRMWARE_SOURCES))

build/obj/%/support.a: $$(call objects,$$*,$(SUPPORT_SOURCES)) | test-packages
	rm -f $@
	ar qcs $@ $^

$(foreach kind,plain sanitized,$(call objects,$(kind),$(wildcard tests/*/*.c))): | test-packages

# So that interrupts can break into the firmware: see tests/support/fake_interrupts.c. The host
# program shares `protocol`, and `measure` is only arithmetic, which this would slow down.
$(call objects,sanitized,$(filter-out fw/protocol/% fw/measure/%,$(wildcard fw/*/*.c))): \
    HOST_CFLAGS += -fsanitize-coverage=trace-pc

# A test's own object, and those that it names in a line "// Links: FILE...".
test_objects = $(call objects,$(1),tests/$(2)_test.c \
    $(shell sed -n 's|^// Links:||p' tests/$(2)_test.c)) build/obj/$(1)/support.a

build/tests/firmware/%: $$(call test_objects,sanitized,firmware/$$*)
	$(link_host) -lcmocka $(SANITIZE)

build/tests/host/%: $$(call test_objects,sanitized,host/$$*)
	$(link_host) -lcmocka $(SANITIZE)

build/tests/system/%: $$(call test_objects,plain,system/$$*)
	$(link_host) -lcmocka

build/tests/system/library: $(call test_objects,plain,system/library) build/libbackporch.so
	$(call say,LINK,$@)
	g++ $(filter %.o %.so,$^) $(filter %.a,$^) -Wl,-rpath,$(CURDIR)/build $(LIBRARY_FLAGS) -lcmocka -o $@

# It holds the chip itself, so that it can break the models around it.
build/tests/system/selftest: $(CHIP) $(CHIP_BASE) $(call test_objects,plain,system/selftest) \
        build/model/chosen
	$(link_host) -lcmocka

# A block's testbench drives the module of its name, or NAME_bench if there is such a file.
DUT := build/dut$(if $(TRACE),-traced)
bench_file = $(wildcard tests/rtl/$(1)_bench.sv)
RTL_FOLDERS := $(addprefix -y ,$(sort $(dir $(RTL_OWN))) $(wildcard rtl/boards/*/) tests/rtl)

$(DUT)/%/dut.h: $(RTL) $$(call bench_file,$$*) tests/support/wrap_dut.py
	$(call say,VERILATOR,$*)
	rm -f $(@D)/V*
	$(VERILATOR) --cc -O3 -Wno-lint -Wno-fatal --prefix Vdut --Mdir $(@D) $(RTL_FOLDERS) $(RTL_BASE) \
	    $(if $(TRACE),--trace-fst --trace-structs) \
	    --top-module $*$(if $(call bench_file,$*),_bench) \
	    $(or $(call bench_file,$*),$(wildcard rtl/$*.sv rtl/*/$*.sv rtl/boards/*/$*.sv))
	$(PYTHON) -B tests/support/wrap_dut.py $(@D)

$(DUT)/%/dut.o: $(DUT)/%/dut.h tests/support/dut_model.h
	$(CCACHE) g++ $(MODEL_CXXFLAGS) -O1 -Itests \
	    $(if $(TRACE),-DWAVES='"$(CURDIR)/build/$*.fst"') -c $(@:.o=.cpp) -o $@

build/obj/plain/tests/rtl/%_test.c.o: tests/rtl/%_test.c $(DUT)/%/dut.h
	mkdir -p $(@D)
	$(CCACHE) gcc $(HOST_CFLAGS) -O2 -I$(DUT)/$* -MMD -MP -c $< -o $@

build/tests/rtl/%: $(DUT)/%/dut.o $(VERILATED) $(if $(TRACE),$(VERILATED_FST)) \
        $$(call test_objects,plain,rtl/$$*) FORCE
	mkdir -p $(@D)
	g++ $(filter %.o %.a,$^) $(LIBRARY_FLAGS) -lcmocka -o $@

# Firmware with one of the tests' own apps.
build/%.elf: build/obj/riscv/tests/apps/%.c.o $(FIRMWARE_OBJECTS) fw/target/firmware.ld
	$(link_firmware)
build/results/system/console.tap build/results/system/glasses.tap: build/misbehave.elf
build/results/system/safety.tap: build/unsteady.elf
build/results/system/install.tap: build/libbackporch.so

# A system test needs build/backporch, and any other build that it names.
programs_of = $(if $(filter system/%,$(1)),build/backporch $(addprefix build/, \
    $(sort $(shell grep -oE 'backporch-(sanitized|small|netlist)' tests/$(1)_test.c))))

build/results/%.tap: build/tests/% $$(call programs_of,$$*) FORCE
	tests/support/run_test $* $@ $(CURDIR)/$<

build/results/synthesis.tap: $(RTL) FORCE
	tests/support/run_test synthesis $@ make -C $(CURDIR) synthesis-check

include tests/formal/formal.mk

.PHONY: test
test: $(CHOSEN:%=build/results/%.tap)
	$(if $(CHOSEN),,$(error no test is called $(ONLY); there are: $(EVERY_TEST)))
	$(if $(TRACE),echo 'The waves of a testbench are in build/NAME.fst')
	awk '/^ok /{ok++} /^not ok /{bad++; print FILENAME ": " $$0} \
	    END {print ok+0 " passed, " bad+0 " failed"; exit bad || !ok}' $^

include tests/fuzz/fuzz.mk tests/mapped/mapped.mk

# `make test-mapped`: the top module, mapped to the FPGA's cells by the bitstream's own script, must
# give the same bytes as its source. The firmware is in the block RAMs, as it is on a board.
MAPPED := build/mapped
MAPPED_CELLS := $(wildcard tests/mapped/*.sv)

$(MAPPED)/netlist.json: $(RTL) $(BUILTIN_ELF:.elf=.hex) | $(VENV)/installed
	rm -rf $(@D)/sources && mkdir -p $(@D)/sources && cp $^ $(@D)/sources
	$(call say,YOSYS,$(@D)/yosys.log)
	$(RUN_YOSYS) -l yosys.log \
	    -p '$(call synth_script,backporch,$(RTL),-set FIRMWARE "sources/firmware.hex")'

$(MAPPED)/netlist.v: $(MAPPED)/netlist.json tests/mapped/plain_cells.ys tests/mapped/lut_table.v
	cp $(filter tests/%,$^) $(@D)/sources
	$(call say,YOSYS,$@)
	$(RUN_YOSYS) -s sources/plain_cells.ys

# g++ takes far longer over large functions, and nothing in a netlist can be skipped anyway.
$(eval $(call model,mapped,--output-split-cfuncs 400 -Wno-UNOPTFLAT \
    -v $$(CELLS)/cells_sim.v -I$$(CELLS),-O1 -DMAPPED,$(MAPPED_CELLS) $(MAPPED)/netlist.v))

build/backporch-mapped: $(call model_objects,mapped) $(CHIP_BASE) \
        $(call objects,plain,$(HOST_SOURCES))
	$(link_host)

build/tests/mapped/%: $$(call test_objects,plain,mapped/$$*)
	$(call say,LINK,$@)
	g++ $^ $(LIBRARY_FLAGS) -lcmocka -o $@

.PHONY: test-mapped
test-mapped: build/tests/mapped/mapped build/backporch build/backporch-mapped
	TEST_SECONDS=14400 tests/support/run_test mapped build/results/mapped.tap $(CURDIR)/$<
	! grep -q '^not ok ' build/results/mapped.tap

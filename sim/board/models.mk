# The Verilated models of the chip. docs/speed.md gives the reasons for these steps.
VERILATOR_INCLUDE := build/verilator/include
MODEL_CXXFLAGS = -std=c++17 -faligned-new -fcf-protection=none $(SHARED) \
    -isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd

# Verilator's own library, which every model and testbench shares.
VERILATED := $(patsubst %,build/obj/verilated/%.o,verilated verilated_threads)
VERILATED_FST := build/obj/verilated/verilated_fst_c.o
build/obj/verilated/%.o: | packages
	$(call say,C++,$*)
	$(CCACHE) g++ $(MODEL_CXXFLAGS) -O1 -c $(VERILATOR_INCLUDE)/$*.cpp -o $@

# A model of the chip: $(call model,NAME,VERILATOR FLAGS,C++ FLAGS[,VERILOG]). Code that runs only
# at the start is compiled apart, with no optimisation. docs/speed.md explains the rest. The model
# that traces is left as Verilator wrote it, and a test compares the fast one with it.
define model
build/model/$(1)/sources: $(or $(4),$$(RTL)) rtl/verilator.vlt $$(wildcard sim/board/*.py)
	$$(call say,VERILATOR,$(1))
	rm -f $$(@D)/V*
	$$(VERILATOR) --cc -O3 -Wno-lint -Wno-fatal --inline-mult 0 -fno-split \
	    --output-split-cfuncs 6000 --top-module backporch --prefix V$(1) --Mdir $$(@D) $(2) \
	    $$(filter %.v %.sv,$$^)
	cd $$(@D) && ls V*.cpp | sed 's/.*/#include "&"/' > sources
	cd $$(@D) && grep -E 'Slow|Syms' sources > slow.cpp
	cd $$(@D) && grep -vE 'Slow|Syms' sources > fast.cpp
	$$(if $$(filter traced netlist mapped,$(1)),,$$(PYTHON) -B sim/board/trim_model.py $$(@D) V$(1))

build/model/$(1)/slow.o: build/model/$(1)/sources
	$$(CCACHE) g++ $$(MODEL_CXXFLAGS) -O0 -c $$(@:.o=.cpp) -o $$@

build/model/$(1)/fast.o: build/model/$(1)/sources $$(MODEL_WRAPPER)
	$$(call say,C++,'model $(1)')
	$$(call compile_model,$(1),$(3))
endef
MODEL_WRAPPER := $(addprefix sim/board/,chip_model.cpp chip.h pins.h sdram_chip.h \
    signed_ops.h)
compile_model = $(if $(findstring profile,$(2)),,$(CCACHE)) g++ $(MODEL_CXXFLAGS) $(2) -Isim \
    -I$(GEN) -Ibuild/model/$(1) -DMODEL=V$(1) \
    -include build/model/$(1)/fast.cpp -c sim/board/chip_model.cpp -o build/model/$(1)/fast.o
model_objects = $(addprefix build/model/$(1)/,fast.o slow.o)

SIGNED_OPS := -include board/signed_ops.h
OPTIMISED_fast := -O2 -fno-tree-vectorize $(SIGNED_OPS) $(MODEL_DEBUG)
OPTIMISED_lean := $(OPTIMISED_fast) -DLEAN
$(eval $(call model,quick,,-O1 $(SIGNED_OPS)))
$(eval $(call model,fast,,$(OPTIMISED_fast) -fprofile-use))
$(eval $(call model,traced,--trace-fst --trace-structs,-O1 -DTRACED))

# For `convert`: the same top module, less what a conversion never uses.
LEAN := -GHAS_INPUT_B=0 -GHAS_S_VIDEO=1\'b1 -GHAS_DVI=0 -GHAS_PANEL=0 -GHAS_OUTPUT=0
LEAN_RTL := $(filter-out %/sdram_gearbox.sv,$(RTL)) sim/board/lean/sdram_gearbox.sv
$(eval $(call model,quick_lean,$(LEAN),-O1 $(SIGNED_OPS) -DLEAN,$(LEAN_RTL)))
$(eval $(call model,lean,$(LEAN),$(OPTIMISED_lean) -fprofile-use,$(LEAN_RTL)))

ifdef QUICK
CHIP := $(foreach name,quick quick_lean,$(call model_objects,$(name)))
else
CHIP := $(foreach name,fast lean traced,$(call model_objects,$(name))) $(VERILATED_FST)
endif
CHIP_BASE := $(VERILATED) build/obj/builtin_firmware.o

build/obj/builtin_firmware.o: sim/board/builtin_firmware.S $(BUILTIN_ELF)
	mkdir -p $(@D)
	$(RISCV)strip $(BUILTIN_ELF) -o $(BUILTIN_ELF:.elf=.stripped)
	gcc -DELF='"$(BUILTIN_ELF:.elf=.stripped)"' -c $< -o $@

# Changes when QUICK does, so that the program is linked again.
build/model/chosen: FORCE
	mkdir -p $(@D)
	echo $(CHIP) | cmp -s - $@ || echo $(CHIP) > $@

# The fast and lean models are compiled twice. The first time each counts its branches, in a program
# that has no other model, and the second time g++ lays it out by those counts.
TRAINING_fast = run -e 'wait ms 60' -e 'set proc.path tbc' -e 'wait ms 80'
TRAINING_lean = convert -
TRAINER_OBJECTS := $(CHIP_BASE) $(call objects,plain,$(HOST_SOURCES))
build/model/fast/fast.o: build/model/fast/fast.gcda
build/model/lean/fast.o: build/model/lean/fast.gcda
build/model/%/fast.gcda: build/model/%/slow.o $(MODEL_WRAPPER) | $(TRAINER_OBJECTS)
	$(call say,PROFILE,'model $*')
	rm -f $@
	$(call compile_model,$*,$(OPTIMISED_$*) -fprofile-generate)
	g++ -fprofile-generate $(call model_objects,$*) $(TRAINER_OBJECTS) $(LIBRARY_FLAGS) \
	    $(if $(filter lean,$*),-Xlinker --defsym=chip_model_fast=chip_model_lean) -o $(@D)/trainer
	rm $(@D)/fast.o
	{ hacktv -m pal -s 27000000 -t int16 -o file:- test:colourbars 2>/dev/null || true; } | \
	    head -c 8640000 > $(@D)/card.s16
	$(@D)/trainer $(TRAINING_$*) -i $(@D)/card.s16 > /dev/null 2> $(@D)/trainer.log || \
	    { cat $(@D)/trainer.log; false; }
	rm $(@D)/card.s16 $(@D)/trainer

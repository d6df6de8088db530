# The portable RTL, and what is generated from the register map.
GEN := build/gen
REGISTER_MAP := rtl/soc/registers.rdl
GENERATED := $(addprefix $(GEN)/,registers_pkg.sv registers.sv registers.h stable_registers.h \
    register_tables.h backporch.svd constants.ld registers.md)
# In a recipe: $(call constant,RAM_BYTES).
constant = $$(sed -n 's/^$(1) = \(.*\);/\1/p' $(GEN)/constants.ld)

RTL_OWN := $(filter-out rtl/boards/%,$(sort $(wildcard rtl/*.sv rtl/*/*.sv)))
RTL_PACKAGES := $(GEN)/registers_pkg.sv $(filter %_pkg.sv,$(RTL_OWN))
RTL_BASE := $(GEN)/picorv32.v $(RTL_PACKAGES) $(GEN)/registers.sv
RTL := $(RTL_BASE) $(filter-out %_pkg.sv,$(RTL_OWN))

VERILATOR := build/verilator/verilator --timescale 1ns/1ps --x-assign fast --x-initial unique \
    rtl/verilator.vlt

# The generator leaves a file alone if it has not changed, and the stamp tells when it last ran.
$(GENERATED): $(GEN)/registers.stamp ;
$(GEN)/registers.stamp: $(REGISTER_MAP) \
        $(wildcard rtl/soc/*.rdl rtl/soc/pages/*.rdl rtl/soc/generator/*.py) | $(VENV)/installed
	$(call say,REGISTERS,$<)
	$(PYTHON) -B rtl/soc/generator/generate.py $< $(GEN)
	touch $@

$(GEN)/picorv32.v: rtl/soc/picorv32.sed | $(VENV)/installed
	mkdir -p $(@D)
	sed -f $< > $@ \
	    "$$($(PYTHON) -c 'import pythondata_cpu_picorv32 as p; print(p.data_file("picorv32.v"))')"

# The host program: C around the Verilated chip.
LIBRARIES := sndfile flac soxr libpng libjpeg cairo jansson libedit zlib sqlite3 lua5.4 sdl2 \
    zvbi-0.2
LIBRARY_CFLAGS = $(patsubst -I%,-isystem %,$(filter -I%,$(shell pkg-config --cflags $(LIBRARIES))))
LIBRARY_FLAGS = $(shell pkg-config --libs $(LIBRARIES)) -lm -pthread
HOST_CFLAGS = -std=c11 -D_GNU_SOURCE -Isim -Ifw -Itests -I$(GEN) $(LIBRARY_CFLAGS) $(WARNINGS)
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all

# The program and the library are linked from the same objects.
SHARED := -fPIC -fvisibility=hidden

SIM_SOURCES := $(sort $(wildcard sim/*/*.c sim/*/*/*.c))
HOST_SOURCES := $(SIM_SOURCES) $(wildcard fw/protocol/*.c)

# Each kind of C object has a folder: $(call c_objects,KIND,FLAGS).
define c_objects
build/obj/$(1)/%.c.o: %.c | $$(GENERATED)
	mkdir -p $$(@D)
	$$(CCACHE) gcc $$(HOST_CFLAGS) $(2) -MMD -MP -c $$< -o $$@
endef
objects = $(patsubst %,build/obj/$(1)/%.o,$(2))
$(eval $(call c_objects,plain,-O2 $(SHARED)))
$(eval $(call c_objects,sanitized,-O1 -g $(SANITIZE)))

include sim/board/models.mk

link_host = $(call say,LINK,$@); g++ $(filter %.o %.a,$^) $(LIBRARY_FLAGS) -o $@

build/backporch: $(CHIP) $(CHIP_BASE) $(call objects,plain,$(HOST_SOURCES)) build/model/chosen
	$(link_host)

# The number in its name changes if a program built against an older one would break.
LIBRARY_SONAME := libbackporch.so.1
build/libbackporch.so: $(CHIP) $(CHIP_BASE) build/model/chosen sim/lib/exports.map \
        $(call objects,plain,$(filter-out sim/cli/%,$(HOST_SOURCES)))
	$(link_host) -shared -Wl,-soname,$(LIBRARY_SONAME),--version-script=sim/lib/exports.map,-z,defs
	ln -sf $(@F) $(@D)/$(LIBRARY_SONAME)

build/backporch-sanitized: $(CHIP) $(CHIP_BASE) $(call objects,sanitized,$(HOST_SOURCES)) \
        build/model/chosen
	$(link_host) $(SANITIZE)

# For the tests: the least that can be built, around other converters.
SMALL := HAS_INPUT_B=0 HAS_DVI=0 HAS_PANEL=0 HAS_FRAME_COMB=0 HAS_REPAIR=0 HAS_SECAM=0 \
    HAS_DATA=0 HAS_HDMI=0 ADC_BITS=8 ADC_TWOS_COMPLEMENT=1 ADC_INVERTED=1 \
    ADC_DELAY=4 DAC_BITS=8 DAC_INVERTED=1 DAC_DELAY=1
$(eval $(call model,small,$(SMALL:%=-G%),-O1))
$(eval $(call c_objects,small,-O2 $(SMALL:%=-D%)))

build/backporch-small: $(call model_objects,small) $(CHIP_BASE) $(call objects,small,$(HOST_SOURCES))
	$(link_host)

# For the tests: the design as Yosys reads it, written out again as plain Verilog. The steps after
# `prep` only make that quicker to simulate.
build/model/netlist.v: $(RTL) | $(VENV)/installed
	$(call say,YOSYS,$@)
	$(YOSYS) -qq -p 'read_verilog -sv -defer $(RTL); prep -top backporch' \
	    -p 'pmuxtree; splitnets -driver; opt_clean -purge; write_verilog -noattr $@'
$(eval $(call model,netlist,-Wno-UNOPTFLAT,-O2,build/model/netlist.v))

build/backporch-netlist: $(call model_objects,netlist) $(CHIP_BASE) \
        $(call objects,plain,$(HOST_SOURCES))
	$(link_host)

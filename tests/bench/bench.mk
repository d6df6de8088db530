# `make bench`. Each tests/bench/NAME_bench.c prints a table and writes a JSON object, and
# build/bench.json joins those. ONLY=speed or ONLY=picture runs one.
BENCHES := $(or $(ONLY),speed picture)
BENCH_PACKAGES := time jq python3-skimage

build/bench/bare_core.o: tests/bench/bare_core.sv tests/bench/bare_core.cpp rtl/soc/cpu.sv \
        $(GEN)/picorv32.v $(GEN)/registers_pkg.sv
	$(call say,VERILATOR,bare_core)
	rm -f $(@D)/V*
	$(VERILATOR) --cc -O3 -Wno-lint --top-module bare_core --Mdir $(@D) $(GEN)/picorv32.v \
	    $(GEN)/registers_pkg.sv $(filter-out $(GEN)/%,$(filter %.sv,$^))
	g++ $(MODEL_CXXFLAGS) -O3 -I$(@D) $$(printf -- '-include %s ' $(@D)/V*.cpp) \
	    -c tests/bench/bare_core.cpp -o $@

build/bench/speed: build/bench/bare_core.o $(VERILATED)
$(addprefix build/bench/,speed picture): build/bench/%: build/obj/plain/tests/bench/%_bench.c.o \
        build/obj/plain/support.a
	$(link_host) -lcmocka

.PHONY: bench
bench: build/backporch $(addprefix build/bench/,$(BENCHES)) | test-packages
	.ci/need $(BENCH_PACKAGES)
	scratch=$$(mktemp -d) && trap 'rm -rf $$scratch' EXIT && cd $$scratch && \
	for name in $(BENCHES); do \
	    BACKPORCH_ROOT=$(CURDIR) $(CURDIR)/build/bench/$$name $$name.json && echo || exit; \
	done && jq -s add $(BENCHES:=.json) > all.json && cp all.json $(CURDIR)/build/bench.json
	echo 'The figures are in build/bench.json'

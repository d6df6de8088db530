# The firmware, alone or with a user's APP.
RISCV := riscv64-unknown-elf-
FIRMWARE_FLAGS := -mabi=ilp32 --specs=picolibc.specs -DPICOLIBC_INTEGER_PRINTF_SCANF
FIRMWARE_CFLAGS := $(FIRMWARE_FLAGS) -march=rv32imc -std=c11 -g -Os -msave-restore \
    -malign-data=natural -ffunction-sections -fdata-sections -Ifw -I$(GEN) -MMD -MP

# The only compressed picolibc is for rv32imac, and the CPU has no atomic instructions. The few
# functions that use one come from the library for rv32im.
WITHOUT_ATOMICS := $(patsubst %,build/obj/riscv/libc_tinystdio_%.c.o, \
    fgetc ungetc fseek fseeko exchange compare_exchange)
$(WITHOUT_ATOMICS): | packages
	mkdir -p $(@D)
	$(RISCV)ar p /usr/lib/picolibc/riscv64-unknown-elf/lib/rv32im/ilp32/libc.a $(@F) > $@

FIRMWARE_SOURCES := $(sort $(wildcard fw/*/*.c))
FIRMWARE_OBJECTS := $(patsubst %,build/obj/riscv/%.o,fw/target/start.S $(FIRMWARE_SOURCES)) \
    $(WITHOUT_ATOMICS)

build/obj/riscv/%.o: % fw/firmware.mk | $(GENERATED)
	mkdir -p $(@D)
	$(RISCV)gcc $(FIRMWARE_CFLAGS) $(WARNINGS) -c $< -o $@

# Or gcc would turn the loops of memset and memcpy into calls of themselves.
%/fw/target/bytes.c.o: FIRMWARE_CFLAGS += -fno-builtin -fno-tree-loop-distribute-patterns

link_firmware = $(RISCV)gcc $(FIRMWARE_FLAGS) -march=rv32imac -nostartfiles -L$(GEN) \
    -T fw/target/firmware.ld -Wl,--no-warn-rwx-segments $(filter %.o,$^) -lm -o $@

BUILTIN_ELF := build/builtin/firmware.elf
$(BUILTIN_ELF): $(FIRMWARE_OBJECTS) fw/target/firmware.ld
	$(call say,FIRMWARE,$@)
	$(link_firmware)

ifdef APP
ifeq ($(wildcard $(APP)),)
$(error APP=$(APP): no such file)
endif
ifneq ($(filter %.elf %.o,$(APP)),)
$(error APP=$(APP): give its C file; what is already built may be for another register map)
endif
FIRMWARE_ELF := build/$(basename $(notdir $(APP))).elf
APP_OBJECT := build/obj/app/$(notdir $(APP)).o

# Always compiled, since another folder may hold an app of the same name.
$(APP_OBJECT): FORCE | $(GENERATED)
	mkdir -p $(@D)
	$(RISCV)gcc $(filter-out -MMD -MP,$(FIRMWARE_CFLAGS)) -Wall -Wextra \
	    -Werror=implicit-function-declaration -c $(APP) -o $@

$(FIRMWARE_ELF): $(APP_OBJECT) $(FIRMWARE_OBJECTS) fw/target/firmware.ld
	$(call say,FIRMWARE,$@)
	$(link_firmware)
else
FIRMWARE_ELF := $(BUILTIN_ELF)
endif

.PHONY: firmware
firmware: $(FIRMWARE_ELF)
	$(RISCV)size $<

# The whole of the CPU's memory, a word a line.
build/%.hex: build/%.elf
	$(RISCV)objcopy -O binary --pad-to $(call constant,RAM_BYTES) $< $@.bin
	od -An -v -tx4 -w4 $@.bin | tr -d ' ' > $@
	rm $@.bin

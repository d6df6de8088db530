# The ULX3S: its FPGA for nextpnr, and its name for openFPGALoader.
DEVICES := 45k 85k
DEVICE ?= 85k
PNR_PART = --$(DEVICE) --package CABGA381 --speed 6
LOADER_BOARD := ulx3s

# The 45F holds one input. It has LUTs to spare and too few block RAMs, so small memories move.
ifeq ($(DEVICE),45k)
RAM_BYTES ?= 131072
HAS_INPUT_B ?= 0
HAS_FRAME_COMB ?= 0
HAS_REPAIR ?= 0
HAS_SECAM ?= 0
HAS_DATA ?= 0
HAS_HDMI ?= 0
LUT_RAMS := cpuregs extents waves lumas chromas
LUT_ROMS := raised_cosine kernel.rom
endif

# The ULX3S: its FPGA for nextpnr, and its name for openFPGALoader.
DEVICES := 12k 25k 45k 85k
DEVICE ?= 85k
PNR_PART = --$(DEVICE) --package CABGA381 --speed 6
LOADER_BOARD := ulx3s

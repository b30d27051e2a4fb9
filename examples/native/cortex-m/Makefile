# make run: builds the firmware, and runs it on ../../ink.jsonl in QEMU's MPS2 board with a Cortex-M4.
# Debian: gcc-arm-none-eabi picolibc-arm-none-eabi qemu-system-arm.

ROOT ?= ../../..
PACK ?= $(ROOT)/models/pen-zh-Hans-tiny.hpk
INK ?= ../../ink.jsonl
BUILD ?= build
# The link fails if the firmware needs more than RAM. A full pack takes MEMORY=HANPEN_FULL_MEMORY RAM=2M.
MEMORY ?= HANPEN_TINY_MEMORY
RAM ?= 128000

CC = arm-none-eabi-gcc
CFLAGS = -O2 -mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16 -ffunction-sections -I$(ROOT)/dist/c
PICOLIBC = --specs=picolibc.specs --oslib=semihost --crt0=semihost -DPICOLIBC_INTEGER_PRINTF_SCANF
LAYOUT = __flash=0 __flash_size=4M __ram=0x20000000 __ram_size=$(RAM) __stack_size=4K
NAME = $(basename $(notdir $(PACK)))

$(BUILD)/$(NAME).elf: main.c ../lines.c $(BUILD)/hanpen.o $(BUILD)/$(NAME).c
	$(CC) $(CFLAGS) $(PICOLIBC) -DMEMORY_BYTES=$(MEMORY) $(LAYOUT:%=-Wl,--defsym=%) $^ -lm -o $@

$(BUILD)/hanpen.o: $(ROOT)/dist/c/hanpen.c | $(BUILD)
	$(CC) $(CFLAGS) -ffreestanding -fno-math-errno -c $< -o $@

$(BUILD)/$(NAME).c: $(PACK) | $(BUILD)
	node $(ROOT)/dist/lib/cli.js pack embed $< --symbol pack --output $@

$(BUILD):
	mkdir -p $@

.PHONY: run
run: $(BUILD)/$(NAME).elf
	cp $(INK) $(BUILD)/ink.jsonl
	cd $(BUILD) && qemu-system-arm -machine mps2-an386 -icount shift=0 -display none -serial none -monitor none \
	  -chardev stdio,id=console -semihosting-config enable=on,chardev=console -kernel $(NAME).elf </dev/null

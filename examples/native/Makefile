# make && build/recognize ../../models/pen-zh-Hans.hpk < ../ink.jsonl

HANPEN ?= ../../dist/c
BUILD ?= build
CFLAGS ?= -O2

$(BUILD)/recognize: main.c lines.c lines.h $(HANPEN)/hanpen.c
	mkdir -p $(BUILD)
	$(CC) $(CFLAGS) -I$(HANPEN) $(filter %.c,$^) -lm -o $@

#include "board/elf_image.h"

#include <ctype.h>
#include <elf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "protocol/register_map.h"
#include "registers.h"
#include "util/failure.h"

enum { LARGEST_FILE = 16 << 20 }; // beyond it lies only information for debuggers

static const char *check_header(const Elf32_Ehdr *header)
{
    if (header->e_machine != EM_RISCV || header->e_ident[EI_DATA] != ELFDATA2LSB)
        return "it is built for another processor than RISC-V";
    if (header->e_ident[EI_CLASS] != ELFCLASS32)
        return "it is built for 64-bit RISC-V, and the CPU is rv32imc";
    if (header->e_type != ET_EXEC)
        return "it is not a linked program";
    if (header->e_flags & EF_RISCV_FLOAT_ABI)
        return "it needs a floating-point unit, and the CPU is rv32imc";
    if (header->e_entry != 0)
        return failure("it starts at 0x%x, and the CPU at 0", header->e_entry);
    return NULL;
}

// A program with no mark is taken on trust, unless it greets as the first release did.
static const char *check_register_map(const uint8_t image[CHIP_RAM_BYTES])
{
    static const char mark[] = REGISTER_MAP_MARK, ours[] = REGISTER_MAP_MARK REGISTER_MAP_ID;
    static const char first_release[] = "backporch 1.0.0: %s";
    if (memmem(image, CHIP_RAM_BYTES, ours, sizeof ours))
        return NULL;

    const char *found = memmem(image, CHIP_RAM_BYTES - sizeof REGISTER_MAP_ID, mark, strlen(mark));
    char id[sizeof REGISTER_MAP_ID] = "";
    for (size_t i = 0; found && i < sizeof id - 1; i++)
        id[i] = isxdigit((uint8_t)found[strlen(mark) + i]) ? found[strlen(mark) + i] : '?';
    if (!found && !memmem(image, CHIP_RAM_BYTES, first_release, sizeof first_release - 1))
        return NULL;
    return failure("it is built for another register map (%s) than this board's (%s)",
                   found ? id : "that of the first release", REGISTER_MAP_ID);
}

const char *elf_image_of_bytes(uint8_t image[CHIP_RAM_BYTES], const uint8_t *elf, size_t size)
{
    Elf32_Ehdr header;
    if (size < SELFMAG || memcmp(elf, ELFMAG, SELFMAG) != 0)
        return "it is not an ELF file";
    if (size < sizeof header)
        return "it is cut short";
    memcpy(&header, elf, sizeof header);
    const char *why = check_header(&header);
    if (why)
        return why;

    bool has_start = false;
    memset(image, 0, CHIP_RAM_BYTES);
    for (size_t i = 0; i < header.e_phnum; i++) {
        Elf32_Phdr segment;
        size_t offset = header.e_phoff + i * header.e_phentsize;
        if (offset + sizeof segment > size)
            return "it is cut short";
        memcpy(&segment, elf + offset, sizeof segment);
        if (segment.p_type != PT_LOAD || !segment.p_memsz)
            continue;
        if (!segment.p_filesz && segment.p_vaddr - SDRAM_BASE < SDRAM_BYTES)
            continue; // buffers, which start with any contents

        size_t length = segment.p_memsz > segment.p_filesz ? segment.p_memsz : segment.p_filesz;
        if (segment.p_paddr + length > CHIP_RAM_BYTES)
            return failure("it is too big: it needs %zu bytes of memory, and there are %d",
                           segment.p_paddr + length, CHIP_RAM_BYTES);
        if ((size_t)segment.p_offset + segment.p_filesz > size)
            return "it is cut short";
        memcpy(image + segment.p_paddr, elf + segment.p_offset, segment.p_filesz);
        has_start |= segment.p_paddr == 0 && segment.p_filesz;
    }
    return has_start ? check_register_map(image) : "it has no code at address 0";
}

const char *elf_image_of_file(uint8_t image[CHIP_RAM_BYTES], const char *path)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return failure_of_file(path);
    uint8_t *elf = malloc(LARGEST_FILE);
    size_t size = elf ? fread(elf, 1, LARGEST_FILE, file) : 0;
    const char *why = !elf ? OUT_OF_MEMORY : ferror(file) ? failure_of_file(path) : NULL;
    if (!why && (why = elf_image_of_bytes(image, elf, size)))
        why = failure("%s: %s; `make firmware APP=my.c` builds one that fits", path, why);
    free(elf);
    fclose(file);
    return why;
}

// Just enough of Linux for one static, single-threaded program that is not position-independent.
// It loads the program from the emulated disk, which has SECTORS sectors, and answers its system calls.
#include <asm/unistd.h>
#include <elf.h>
#include <errno.h>

typedef unsigned long word;

enum {
    PROGRAM_STACK = 0x7f00000,
    PROGRAM_FILE = 0x8000000,
    HEAP_START = 0x10000000,
    MAPS_START = 0x30000000,
    MAPS_END = 0x3f000000,
};

extern char system_call_entry[];
static word heap_end = HEAP_START, maps_end = MAPS_START, has_just_written = 1;

static void write_msr(word msr, word value) { asm volatile("wrmsr" ::"c"(msr), "a"(value), "d"(value >> 32)); }
static void out(short port, char value) { asm volatile("out %0,%1" ::"a"(value), "d"(port)); }
static void zero(word at, word count) { asm volatile("rep stosb" : "+D"(at), "+c"(count) : "a"(0) : "memory"); }
static word whole_pages(word size) { return (size + 4095) & ~4095ul; }

static char in(short port) {
    char value;
    asm volatile("in %1,%0" : "=a"(value) : "d"(port));
    return value;
}

// Bochs prints what goes to port 0xe9, and stops at the word "Shutdown" on port 0x8900.
static void send(short port, const char *text) {
    while (*text) out(port, *text++);
}

static inline __attribute__((always_inline)) void read_sector(word sector) {
    word to = PROGRAM_FILE + 512 * sector, count = 256;
    out(0x1f6, 0xe0), out(0x1f2, 1), out(0x1f3, sector), out(0x1f4, sector >> 8), out(0x1f5, sector >> 16);
    out(0x1f7, 0x20);
    while ((in(0x1f7) & 0x88) != 8) {}
    asm volatile("rep insw" : "+D"(to), "+c"(count) : "d"(0x1f0) : "memory");
}

__attribute__((section(".text.first"))) void start(void) {
    for (word sector = 0; sector < SECTORS; sector++) read_sector(sector);
    Elf64_Ehdr *file = (void *)PROGRAM_FILE;
    Elf64_Phdr *segments = (void *)(PROGRAM_FILE + file->e_phoff);
    for (Elf64_Phdr *segment = segments; segment < segments + file->e_phnum; segment++) {
        if (segment->p_type != PT_LOAD) continue;
        word to = segment->p_vaddr, from = PROGRAM_FILE + segment->p_offset, count = segment->p_filesz;
        asm volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(count)::"memory");
        zero(to, segment->p_memsz - segment->p_filesz);
    }
    write_msr(0xc0000081, 8ul << 32);
    write_msr(0xc0000082, (word)system_call_entry);

    // The arguments, the environment and the auxiliary vector.
    word frame[] = {1, (word) "test", 0, (word) "RUST_TEST_THREADS=1", 0, AT_PHDR, (word)segments,
                    AT_PHNUM, file->e_phnum, AT_PAGESZ, 4096, AT_RANDOM, 0x7c00, 0, 0};
    volatile word *stack = (word *)PROGRAM_STACK;
    for (word at = 0; at < sizeof frame / sizeof *frame; at++) stack[at] = frame[at];
    asm volatile("mov %0,%%rsp; xor %%edx,%%edx; jmp *%1" ::"b"(stack), "a"(file->e_entry));
}

long system_call(word a, word b, word c, word number) {
    switch (number) {
    case __NR_write:
        has_just_written = 1;
        for (word at = 0; at < c; at++) out(0xe9, ((char *)b)[at]);
        return c;
    case __NR_mmap:
        if (maps_end + whole_pages(b) > MAPS_END) return -ENOMEM;
        zero(maps_end, b);
        return (maps_end += whole_pages(b)) - whole_pages(b);
    case __NR_munmap:
        if (a + whole_pages(b) == maps_end) maps_end = a;
        return 0;
    case __NR_brk:
        if (a < HEAP_START || a >= MAPS_START) return heap_end;
        if (a > heap_end) zero(heap_end, a - heap_end);
        return heap_end = a;
    case __NR_arch_prctl:
        write_msr(0xc0000100, b);
        return 0;
    case __NR_clock_gettime:
        zero(b, 16);
        return 0;
    case __NR_getrandom:
        return b;
    case __NR_poll: case __NR_mprotect: case __NR_rt_sigaction: case __NR_rt_sigprocmask:
    case __NR_sigaltstack: case __NR_futex:
        return 0;
    case __NR_getpid: case __NR_gettid: case __NR_set_tid_address:
        return 1;
    case __NR_exit: case __NR_exit_group: case __NR_tgkill:
        send(0xe9, number != __NR_tgkill && a == 0 ? "\nEXIT OK\n" : "\nEXIT FAILED\n");
        send(0x8900, "Shutdown");
        return 0;
    case __NR_clone: case __NR_clone3:
        // There are no threads. The test harness, which has just written a name, stays on this one
        // at EAGAIN, and rayon does at ENOSYS.
        if (!has_just_written) return -ENOSYS;
        has_just_written = 0;
        return -EAGAIN;
    default:
        return -ENOSYS;
    }
}

// Calls system_call on a stack of its own, and keeps the registers that Linux would.
asm(".text\nsystem_call_entry: mov %rsp,0x500; mov $0x1f0000,%esp;"
    "push %rcx; push %r11; push %rdi; push %rsi; push %rdx; push %r8; push %r9; push %r10;"
    "mov %rax,%rcx; call system_call;"
    "pop %r10; pop %r9; pop %r8; pop %rdx; pop %rsi; pop %rdi; popf; pop %rcx; mov 0x500,%rsp; jmp *%rcx");

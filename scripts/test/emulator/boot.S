# A boot sector. It enters long mode, with the first GiB mapped one to one and AVX-512 on, and then
# calls shim.c.
.code16
.globl _start
_start:
    cli
    xor %ax, %ax
    mov %ax, %ds
    mov %ax, %es
    mov %ax, %ss
    mov $0x7c00, %sp

    # Open the A20 gate.
    in $0x92, %al
    or $2, %al
    out %al, $0x92

    # Three page tables from 0x1000, of which the last has 512 pages of 2 MiB.
    mov $0x1000, %di
    xor %eax, %eax
    mov $0xc00, %cx
    cld
    rep stosl
    movl $0x2003, 0x1000
    movl $0x3003, 0x2000
    mov $0x3000, %di
    mov $0x83, %eax
    mov $512, %cx
1:  mov %eax, (%di)
    add $0x200000, %eax
    add $8, %di
    loop 1b
    mov $0x1000, %eax
    mov %eax, %cr3

    # Turn on PAE, SSE and XSAVE; then long mode and `syscall`; then paging.
    mov $0x40620, %eax
    mov %eax, %cr4
    mov $0xc0000080, %ecx
    rdmsr
    or $0x101, %eax
    wrmsr
    lgdt gdtr
    mov $0x80000023, %eax
    mov %eax, %cr0
    ljmp $8, $2f

.code64
2:  mov $16, %ax
    mov %ax, %ds
    mov %ax, %es
    mov %ax, %ss
    mov $0x1f0000, %esp

    # Enable each vector state that the processor has, up to AVX-512's.
    mov $13, %eax
    xor %ecx, %ecx
    cpuid
    and $0xe7, %eax
    xor %ecx, %ecx
    xor %edx, %edx
    xsetbv

    mov $0x100000, %eax
    call *%rax

.balign 8
gdt:  .quad 0, 0x00209a0000000000, 0x0000920000000000
gdtr: .word 23
      .long gdt
.org 510
.word 0xaa55

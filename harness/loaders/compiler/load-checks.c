#include "harness/loaders/compiler/load-checks.h"

#include "flags.h"
#include "harness/base/memory.h"
#include "harness/loaders/compiler/assembly.h"
#include "harness/runtime/probes/unhooked.h"

#include <string.h>

/* The lists here are of the starts of names. */
static const char load_hooks[] = "__tsan_read __tsan_unaligned_read __sanitizer_cov_load";
static const char not_loading[] = "lea nop prefetch clflush call j set stos fst fist fnst";
static const char whole_vector_loads[] =
    "lddqu movdq movup movap movntdqa pcmpestr pcmpistr "
    "vlddqu vmovdq vmovup vmovap vmovntdqa vpcmpestr vpcmpistr";
static const char vector_comparisons[] =
    "pcmp vpcmp ptest vptest mpsadbw vmpsadbw psadbw vpsadbw vdbpsadbw";

/* Being given the input does not make these a part of the search: they belong to the compiler's
 * runtimes, or they print, read in, allocate or free. */
static const char harmless_functions[] =
    "__tsan_ __sanitizer_ __tls_get_addr __cxa_ __assert __ctype_ nb_probe_ "
    "printf fprintf vprintf vfprintf put fput fwrite write _ZSt16__ostream_insert _ZStls _ZNSo "
    "fgets fread getline malloc calloc free realloc __real_calloc __real_realloc __real_free _Zd";

/* Each with the name of its lower half. Writing that puts a number there, and no pointer. */
static const char *const argument_registers[][2] = {
    {"%rdi", "%edi"}, {"%rsi", "%esi"}, {"%rdx", "%edx"}, {"%rcx", "%ecx"}};

enum {
    RED_ZONE = 128 /* below the stack pointer, where a function may keep data */
};

typedef struct {
    const char *text;
    size_t copied; /* how much of the text is in `out` */
    nb_buffer *out;
    nb_assembly assembly;
    bool after_hook;                           /* the last call was to the hook of a load */
    bool accounted;                            /* and no load needs a check before the next call */
    bool prologue;                             /* the function has done nothing yet but save %rbp */
    bool has_frame;                            /* %rbp points into the stack in this function */
    bool passed[NB_COUNT(argument_registers)]; /* it may hold a pointer for the next call */
} rewriter;

static bool has(nb_bytes bytes, const char *part) {
    return bytes.length > 0 && memmem(bytes.data, bytes.length, part, strlen(part)) != NULL;
}

static bool is(nb_bytes bytes, const char *string) {
    return nb_bytes_equal(bytes, nb_bytes_of(string));
}

static nb_bytes before(nb_bytes bytes, char end) {
    const uint8_t *const found = bytes.length > 0 ? memchr(bytes.data, end, bytes.length) : NULL;
    return found ? (nb_bytes){bytes.data, (size_t)(found - bytes.data)} : bytes;
}

static bool any_operand_has(const nb_instruction *instruction, const char *part) {
    for (size_t i = 0; i < instruction->operand_count; i++)
        if (has(instruction->operands[i], part))
            return true;
    return false;
}

static bool leaves(const nb_instruction *instruction) {
    return nb_starts_with_any(instruction->mnemonic, "call jmp ret");
}

static size_t width_of(const nb_instruction *instruction) {
    return any_operand_has(instruction, "%zmm")   ? 64
           : any_operand_has(instruction, "%ymm") ? 32
           : any_operand_has(instruction, "%xmm") ? 16
                                                  : sizeof(uint64_t);
}

/* The last of several operands is where the result goes, except in a comparison. */
static bool is_load(const nb_instruction *instruction, size_t index) {
    const nb_bytes operand = instruction->operands[index];
    const bool result = index > 0 && index + 1 == instruction->operand_count &&
                        !nb_starts_with_any(instruction->mnemonic, "cmp test bt");
    return has(operand, "(") && has(operand, "%") && !has(operand, "%st") && !result &&
           !nb_starts_with_any(instruction->mnemonic, not_loading);
}

/* A global or a slot of the stack holds a variable, and cannot be moved along the input. */
static bool is_variable(const rewriter *self, nb_bytes operand) {
    return has(operand, "(%rip)") || has(operand, "(%rsp)") || has(operand, "@") ||
           has(operand, "%fs:") || (self->has_frame && has(operand, "(%rbp)"));
}

/* Whether the hook at `index` is followed by nothing but the load that it was called for. */
static bool hook_accounts_for_all(const rewriter *self, size_t index) {
    size_t loads = 0;
    size_t variables = 0;
    bool vector = false;
    while (++index < self->assembly.count && !leaves(&self->assembly.items[index])) {
        const nb_instruction *const instruction = &self->assembly.items[index];
        for (size_t i = 0; i < instruction->operand_count; i++) {
            if (!is_load(instruction, i))
                continue;
            if (instruction->handwritten)
                return false;
            const bool variable = is_variable(self, instruction->operands[i]);
            variables += variable;
            loads += !variable;
            vector = vector || (!variable && width_of(instruction) > sizeof(uint64_t));
        }
    }
    /* Beside an intrinsic, the hook may have been for the variable. */
    return loads + (vector ? variables : 0) <= 1;
}

static nb_buffer *insert_before(rewriter *self, const nb_instruction *instruction) {
    nb_buffer_add(self->out, self->text + self->copied, instruction->offset - self->copied);
    self->copied = instruction->offset;
    return self->out;
}

/* Calls a function of unhooked.c with an address and a second operand. No flag changes. */
static void add_call(nb_buffer *out, const char *function, nb_bytes address, const char *second) {
    nb_buffer_printf(out, "leaq -%d(%%rsp), %%rsp\n\tpushq %%rdi\n\tleaq %.*s, %%rdi\n\t", RED_ZONE,
                     (int)address.length, address.data);
    if (has(address, "%rsp"))
        nb_buffer_printf(out, "leaq %d+8(%%rdi), %%rdi\n\t", RED_ZONE);
    nb_buffer_printf(out, "pushq %s\n\tcall %s_entry\n\tpopq %%rdi\n\tleaq %d(%%rsp), %%rsp\n\t",
                     second, function, RED_ZONE);
}

static void announce(rewriter *self, const nb_instruction *call) {
    const nb_bytes hook = call->operands[0];
    const char *const name = (const char *)hook.data;
    char *const length = has(hook, "range")
                             ? nb_copy_string("%rsi")
                             : nb_format("$%lu", strtoul(name + strcspn(name, "1248"), NULL, 10));
    nb_buffer_printf(insert_before(self, call),
                     "movq %%rdi, nb_unhooked+%zu(%%rip)\n\tmovq %s, nb_unhooked+%zu(%%rip)\n\t"
                     "movq %s, nb_unhooked+%zu(%%rip)\n\t",
                     offsetof(nb_unhooked_state, announced), length,
                     offsetof(nb_unhooked_state, announced_length), length,
                     offsetof(nb_unhooked_state, unspent));
    free(length);
}

static void check_load(rewriter *self, const nb_instruction *instruction, nb_bytes operand) {
    size_t traits = width_of(instruction);
    if (nb_starts_with_any(instruction->mnemonic, whole_vector_loads) &&
        traits > sizeof(uint64_t) && !any_operand_has(instruction, "{"))
        traits |= NB_LOAD_EXACT;
    if (self->after_hook && !instruction->handwritten)
        traits |= NB_LOAD_AFTER_HOOK;
    const size_t segment = has(operand, ":") ? before(operand, ':').length + 1 : 0;
    operand = before((nb_bytes){operand.data + segment, operand.length - segment}, '{');
    nb_buffer address = {0};
    if (!has(operand, "mm")) {
        nb_buffer_add(&address, operand.data, operand.length);
    } else if (has(operand, "(,")) {
        nb_buffer_add_string(&address, "0");
        traits |= NB_LOAD_ANYWHERE;
    } else { /* A gather is judged by its base. */
        nb_buffer_add(&address, operand.data, before(operand, ',').length);
        nb_buffer_add_byte(&address, ')');
    }
    char *const second = nb_format("$%zu", traits);
    add_call(insert_before(self, instruction), "nb_check_load", nb_buffer_bytes(&address), second);
    free(second);
    nb_buffer_free(&address);
}

static bool is_wrapped(nb_bytes function) {
    char *const flag = nb_format("--wrap=%.*s ", (int)function.length, function.data);
    const bool wrapped = strstr(NB_LINK_counted, flag) != NULL;
    free(flag);
    return wrapped;
}

static void check_arguments(rewriter *self, const nb_instruction *call) {
    const nb_bytes function = before(call->operands[0], '@');
    if (!has(call->operands[0], "@PLT") || nb_starts_with_any(function, harmless_functions) ||
        is_wrapped(function) || nb_assembly_defines(&self->assembly, function))
        return;
    char *const target = nb_format("%.*s@GOTPCREL(%%rip)", (int)function.length, function.data);
    for (size_t i = 0; i < NB_COUNT(argument_registers); i++) {
        char *const address = nb_format("(%s)", argument_registers[i][0]);
        if (self->passed[i])
            add_call(insert_before(self, call), "nb_check_argument", nb_bytes_of(address), target);
        free(address);
    }
    free(target);
}

/* A register that was not written since the last call holds only what that call left there. */
static void follow_registers(rewriter *self, const nb_instruction *instruction) {
    const size_t count = instruction->operand_count;
    const nb_bytes result = instruction->operands[count > 0 ? count - 1 : 0];
    const bool calls = nb_starts_with_any(instruction->mnemonic, "call");
    for (size_t i = 0; i < NB_COUNT(argument_registers); i++)
        self->passed[i] = is(result, argument_registers[i][0]) ||
                          (self->passed[i] && !calls && !is(result, argument_registers[i][1]));
    if (self->prologue && is(instruction->operands[0], "%rsp") && is(result, "%rbp"))
        self->has_frame = true;
    self->prologue = self->prologue && (nb_starts_with_any(instruction->mnemonic, "endbr") ||
                                        (count == 1 && is(result, "%rbp")));
}

/* Comparing a register with itself is how compilers fill it with ones. */
static bool compares_vectors(const nb_instruction *instruction) {
    return nb_starts_with_any(instruction->mnemonic, vector_comparisons) &&
           !(has(instruction->mnemonic, "pcmpeq") &&
             nb_bytes_equal(instruction->operands[0], instruction->operands[1]));
}

static void check_instruction(rewriter *self, const nb_instruction *instruction) {
    if (compares_vectors(instruction))
        nb_buffer_printf(insert_before(self, instruction), "movb $1, nb_unhooked+%zu(%%rip)\n\t",
                         offsetof(nb_unhooked_state, compared_vectors));
    for (size_t i = 0; !self->accounted && i < instruction->operand_count; i++)
        if (is_load(instruction, i) && !is_variable(self, instruction->operands[i]))
            check_load(self, instruction, instruction->operands[i]);
}

static void check_call(rewriter *self, size_t index) {
    const nb_instruction *const call = &self->assembly.items[index];
    self->after_hook = nb_starts_with_any(call->operands[0], load_hooks);
    self->accounted = self->after_hook && hook_accounts_for_all(self, index);
    if (self->after_hook && !self->accounted)
        announce(self, call);
    check_arguments(self, call);
}

static void begin_function(rewriter *self) {
    self->has_frame = self->after_hook = self->accounted = false;
    self->prologue = true;
    memset(self->passed, true, sizeof self->passed);
}

bool nb_add_load_checks(const char *text, nb_buffer *out) {
    rewriter self = {.text = text, .out = out, .assembly = nb_assembly_read(text)};
    for (size_t i = 0; i < self.assembly.count; i++) {
        const nb_instruction *const instruction = &self.assembly.items[i];
        if (instruction->starts_function)
            begin_function(&self);
        if (leaves(instruction))
            check_call(&self, i);
        else
            check_instruction(&self, instruction);
        follow_registers(&self, instruction);
    }
    nb_buffer_add_string(out, text + self.copied);
    const bool readable = !self.assembly.opaque;
    nb_assembly_free(&self.assembly);
    return readable;
}

void nb_mark_unchecked(const char *text, nb_buffer *out) {
    nb_buffer_printf(out, "%s\n.section .rodata\n.weak %s\n%s: .byte 1\n", text,
                     NB_UNCHECKED_SYMBOL, NB_UNCHECKED_SYMBOL);
}

#include "calc/compile/compiler.h"

#include "base/scope.h"

static void release_constants(void *object) {
    const Compiler *compiler = object;
    Code_release((Code){.instructions = compiler->instructions, .length = compiler->length});
}

Compiler *Compiler_new(const Parser *parser, size_t text_start) {
    Compiler *compiler = Scope_object(sizeof *compiler, release_constants);
    compiler->source = parser->lexer.source;
    compiler->symbols = parser->lexer.symbols;
    compiler->arena = parser->arena;
    compiler->text_start = text_start;
    return compiler;
}

/* The object grows by blocks, which spares a call for each instruction. */
static void make_room(Compiler *compiler) {
    enum { BLOCK = 8 };
    static const Instruction blank[BLOCK];

    if (compiler->length % BLOCK == 0) {
        Watch_tick();
        Arena_append(compiler->arena, blank, sizeof blank);
        compiler->instructions = Arena_object(compiler->arena);
    }
}

Instruction *Compiler_emit(Compiler *compiler, Opcode code, const Node *node, ptrdiff_t effect) {
    make_room(compiler);
    ptrdiff_t before = compiler->height;
    compiler->height += effect;
    if (compiler->height > compiler->most_height) {
        compiler->most_height = compiler->height;
    }

    Instruction *instruction = &compiler->instructions[compiler->length++];
    instruction->code = (uint8_t)code;
    instruction->height = (uint32_t)before;
    instruction->place = node->place - compiler->text_start;
    return instruction;
}

Instruction *Compiler_emit_jump(Compiler *compiler, Opcode code, const Node *node, ptrdiff_t effect,
                                Jumps *jumps) {
    Instruction *instruction = Compiler_emit(compiler, code, node, effect);
    instruction->jump = (ptrdiff_t)*jumps;
    *jumps = compiler->length;
    return instruction;
}

void Compiler_patch(Compiler *compiler, Jumps jumps, size_t target) {
    while (jumps != 0) {
        Instruction *instruction = &compiler->instructions[jumps - 1];
        Jumps older = (Jumps)instruction->jump;
        instruction->jump = (ptrdiff_t)target - (ptrdiff_t)jumps;
        jumps = older;
    }
}

/* The parser has applied the nesting limit, and one of its levels may be several here. */
void Compiler_descend(Compiler *compiler, const Node *node) {
    compiler->source->focus = node->place;
    compiler->depth++;
    Watch_depth(compiler->depth < MOST_NESTING ? compiler->depth : MOST_NESTING);
}

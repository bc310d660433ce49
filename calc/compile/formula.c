#include "calc/compile/formula.h"

#include "calc/value/string.h"

Formula_form Compiler_formula_form(Compiler *compiler, const Node *call, const Builtin *builtin,
                                   Use use) {
    size_t count = 0;
    for (const Node *argument = call->right; argument; argument = argument->next) {
        count++;
    }
    const Node *variable = call->right ? call->right->next : NULL;
    Formula_form wrong = builtin->takes.statement ? FORMULA_NONE : FORMULA_WRONG;
    if (!variable || (builtin->takes.statement && use == USE_VALUE) ||
        count < builtin->takes.least || count > builtin->takes.most) {
        return wrong;
    }
    if (count < builtin->takes.most) {
        return FORMULA_UNNAMED;
    }

    return variable->kind == NODE_NAME && !Symbols_get(compiler->symbols, variable->name)->setting
               ? FORMULA_NAMED
               : wrong;
}

/* A tree does not record where a node ends. An item of an array does so at the first comma or
 * closing bracket that is in no brackets and no string of its own. */
static size_t end_of_item(const Buffer *text, size_t start) {
    size_t end = start;
    bool quoted = false;
    for (size_t depth = 0; end < text->length; end++) {
        char c = text->bytes[end];
        if (quoted || c == '"') {
            end += c == '\\';
            quoted ^= c == '"';
        } else if (depth == 0 && (c == ',' || c == ']')) {
            break;
        } else {
            depth += c == '(' || c == '[';
            depth -= depth > 0 && (c == ')' || c == ']');
        }
    }
    return end < text->length ? end : text->length;
}

/* As a string, with one space for each run of blanks inside it. */
static Value text_of_item(const char *start, const char *end) {
    Scope scope = Scope_open();
    Buffer *text = Buffer_temp();
    bool after_blank = false;
    for (const char *p = start; p < end; p++) {
        bool is_blank = *p == ' ' || *p == '\t' || *p == '\n';
        if (!is_blank) {
            Buffer_add_string(text, after_blank && text->length > 0 ? " " : "");
            Buffer_add_byte(text, *p);
        }
        after_blank = is_blank;
    }

    Value string = String_new(text->length > 0 ? text->bytes : "", text->length);
    Scope_close(scope);
    return string;
}

/* The text is null if the part is the whole expression. */
static void compile_part(Compiler *compiler, Node *part, const Node *text) {
    Jumps next = 0;
    Compiler_emit_jump(compiler, CODE_JUMP, part, 0, &next);
    if (text) {
        Compiler_constant(compiler, text);
        compiler->height--;
    } else {
        Compiler_emit(compiler, CODE_END, part, 0);
    }

    Compiler_expression(compiler, part, USE_VALUE);
    Compiler_emit(compiler, CODE_END, part, -1);
    Compiler_patch(compiler, next, compiler->length);
}

static void compile_parts(Compiler *compiler, Node *expression, bool several) {
    if (!several || expression->kind != NODE_ARRAY || !expression->right) {
        compile_part(compiler, expression, NULL);
        return;
    }

    const Buffer *source = &compiler->source->text;
    Node text = {.kind = NODE_TEXT, .end = expression->place, .convert = text_of_item};
    for (Node *item = expression->right; item; item = item->next) {
        text.place = text.end + (text.end < source->length);
        text.end = end_of_item(source, text.place);
        compile_part(compiler, item, &text);
    }
}

static void compile_wrong(Compiler *compiler, const Node *call, const Builtin *builtin) {
    for (size_t i = 0; i < builtin->takes.least; i++) {
        Compiler_constant(compiler, &(Node){.kind = NODE_WORD, .place = call->place});
    }
    Instruction *instruction = Compiler_emit(compiler, CODE_CALL, call, 1 - builtin->takes.least);
    instruction->count = builtin->takes.least;
    instruction->symbol = Symbols_get(compiler->symbols, call->name);
}

/* The expression runs on top of the other arguments. */
void Compiler_formula(Compiler *compiler, const Node *call, const Builtin *builtin,
                      Formula_form form, Use use) {
    if (form == FORMULA_WRONG) {
        compile_wrong(compiler, call, builtin);
        return;
    }

    Node *second = call->right->next;
    ptrdiff_t count = 0;
    for (Node *other = form == FORMULA_NAMED ? second->next : second; other; other = other->next) {
        Compiler_expression(compiler, other, USE_VALUE);
        count++;
    }
    Instruction *instruction = Compiler_emit(compiler, CODE_CALL_FORMULA, call, 1 - count);
    instruction->count = (uint32_t)count;
    instruction->builtin = builtin;
    instruction->may_be_void = use != USE_VALUE;

    Jumps done = 0;
    Compiler_emit_jump(compiler, CODE_JUMP, call, count - 1, &done);
    if (form == FORMULA_NAMED) {
        Symbol *variable = Symbols_get(compiler->symbols, second->name);
        instruction = Compiler_emit(compiler, CODE_DECLARE, call, 0);
        instruction->symbol = variable;
        instruction->local = variable->local;
    } else {
        Compiler_emit(compiler, CODE_END, call, 0)->count = compiler->slots;
    }

    compile_parts(compiler, call->right, builtin->takes.several);
    compiler->height -= count - 1;
    Compiler_patch(compiler, done, compiler->length);
}

/* Shortcuts: a second form of a loop's or a function's code, for as long as its values are words.
 *
 * They work on one register, which holds a bare word, and take variables and constants as operands,
 * so little goes through the stack. They come in runs, each of which stands for a few instructions
 * and changes nothing until its last step. A shortcut that meets anything else, such as a fraction
 * or an overflow, gives up. The machine then goes on from the first instruction of that run. So
 * shortcuts never fail, and instructions alone define what a program means. */
#ifndef CALC_COMPILE_SHORTCUT_H
#define CALC_COMPILE_SHORTCUT_H

#include "calc/compile/code.h"

/* r is the register, and v the operand. */
typedef enum Move {
    MOVE_EXIT,      /* gives up */
    MOVE_LOAD,      /* r = v */
    MOVE_EXCHANGE,  /* the next one's constant = r, and r = v */
    MOVE_PUT,       /* v = r, where v is a free place on the stack */
    MOVE_STORE,     /* v = r, where v is a variable */
    MOVE_COPY_WORD, /* the free place `slot` = v */
    MOVE_COPY,      /* the same for a value of any kind */

    MOVE_ADD, /* r = r op v */
    MOVE_SUBTRACT,
    MOVE_MULTIPLY,
    MOVE_DIVIDE,
    MOVE_MODULO,
    MOVE_HALVE, /* these two are for a constant v that is 2^slot */
    MOVE_MASK,
    MOVE_OPERATE, /* for powers, and the operators on bits */
    MOVE_COMPARE, /* r = whether the order of r and v is among the outcomes */

    MOVE_INDEX,         /* r = v[r] */
    MOVE_STORE_ELEMENT, /* v[the word in `slot`] = r */
    MOVE_GATHER,        /* adds r to the Gathering at v */

    MOVE_JUMP,
    MOVE_BRANCH, /* jumps if the order of r and v is among the outcomes */
    MOVE_NEXT,   /* for the Tour at v */
    MOVE_CALL,
    MOVE_RETURN, /* r, after it has released what is under `slot` */

    MOVE_LOAD_ADD, /* each of these is a load, before a shortcut that is known */
    MOVE_LOAD_SUBTRACT,
    MOVE_LOAD_MULTIPLY,
    MOVE_LOAD_MASK,
    MOVE_LOAD_BRANCH,
    MOVE_ADD_STORE, /* and this a sum, likewise */
    MOVE_COUNT
} Move;

typedef struct Shortcut {
    uint8_t move;
    uint8_t op;
    uint8_t outcomes;
    uint8_t misses; /* how often in a row the machine has come in here to no avail */
    uint32_t slot;

    /* The operand's address is (that of the locals & mask) + offset. */
    uintptr_t mask;
    uintptr_t offset;
    union {
        struct Shortcut *target;
        const Instruction *destination; /* until all the shortcuts are made */
    };
    const Instruction *origin; /* of its run */
    Value constant;
} Shortcut;

/* Writes the shortcuts for some code into room, points its instructions at them, and returns how
 * many there are. If room is null it only counts. */
size_t Shortcuts_make(Instruction *instructions, size_t length, Shortcut *room);

#endif

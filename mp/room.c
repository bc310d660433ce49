/* Setting the width, and reserving all that its operations can need. */
#include "mp/room.h"

#include "base/cache.h"
#include "xp/mul/mul.h"
#include "xp/ntt/plan.h"

enum {
    SCRATCH_NUMBERS =
        56, /* what the room and XP's algorithms need together, in numbers of the width */
    SCRATCH_SLACK = 256 << 10
};

const Except_T MP_Overflow = {"Overflow"};
const Except_T MP_Dividebyzero = {"Division by zero"};

_Thread_local Width Width_current = {32, 0, sizeof(uint32_t), UINT32_MAX};

static void release_reserve(void *chunks) {
    Chunks_release(chunks, NULL);
    Chunks_trim(chunks);
}

static const Cache_kind reserve_kind = {sizeof(Chunks), release_reserve};

/* The transform keeps a plan for each length that it has met, so it meets them all now. */
static void make_plans(size_t digits) {
    for (size_t length = 1; 2 * digits >= Mul_ntt_threshold() / 2 && length <= 2 * digits + 2;) {
        length = Ntt_plan_for(length)->length + 1;
    }
}

/* The old reserve is given up only once there is a new one. */
static void reserve(size_t digits) {
    Chunks *chunks = Cache_get(&reserve_kind);
    size_t nbytes = Heap_size(digits, SCRATCH_NUMBERS * sizeof(XP_digit)) + SCRATCH_SLACK;
    size_t present = (uintptr_t)chunks->limit - (uintptr_t)chunks->start;
    make_plans(digits);

    if (present < nbytes || present / 2 > nbytes) {
        Chunks fresh = {0};
        if (!Chunks_grow(&fresh, nbytes)) {
            RAISE(Mem_Failed);
        }
        release_reserve(chunks);
        *chunks = fresh;
    }
}

int MP_set(int n) {
    REQUIRE(n >= 2);

    Width width = Width_of((size_t)n);
    if (width.top >= NARROW_DIGITS) {
        reserve(width.top + 1);
    }

    int old = (int)Width_current.bits;
    Width_current = width;
    return old;
}

static void swap_scratch(Chunks *reserve) {
    Chunks other = *reserve;
    *reserve = Context_current.scratch;
    Context_current.scratch = other;
}

/* The object that follows the record is the field `reserve`. */
static void give_back(void *object) {
    Room *room = (Room *)((char *)object - offsetof(Room, reserve));
    Chunks_release(&Context_current.scratch, room->bottom);
    swap_scratch(room->reserve);
}

void Room_open_wide(Room *room) {
    room->reserve = Cache_get(&reserve_kind);
    room->bottom = room->reserve->next;
    swap_scratch(room->reserve);
    Scope_guard(&room->record, give_back);
    room->next = SCOPE_ARRAY(XP_digit, ROOM_NUMBERS * (Width_current.top + 3));
}

void Room_close_wide(Room *room) {
    Scope_unguard(&room->record);
    give_back(&room->reserve);
}

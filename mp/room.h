/* Room for the digits of one operation, which costs no allocation. A narrow width has it on the C
 * stack. For a wide one MP_set has reserved a chunk, which stands in for the thread's scratch space
 * while the room is open, and so serves XP's fast algorithms too. */
#ifndef MP_ROOM_H
#define MP_ROOM_H

#include "mp/width.h"

enum {
    NARROW_DIGITS = 16,
    ROOM_NUMBERS = 8, /* each of the width and 2 digits more */
    ROOM_DIGITS = ROOM_NUMBERS * (NARROW_DIGITS + 2)
};

typedef struct Room {
    Scope_record record;
    Chunks *reserve; /* null for a narrow width; else it holds the thread's scratch space for now */
    char *bottom;    /* of the reserve */
    XP_digit *next;
    XP_digit narrow[ROOM_DIGITS];
} Room;

void Room_open_wide(Room *room);
void Room_close_wide(Room *room);

static inline void Room_open(Room *room, const Width *width) {
    room->reserve = NULL;
    room->next = room->narrow;
    if (UNLIKELY(width->top >= NARROW_DIGITS)) {
        Room_open_wide(room);
    }
}

/* A raise does this too. */
static inline void Room_close(Room *room) {
    if (UNLIKELY(room->reserve)) {
        Room_close_wide(room);
    }
}

static inline XP_digit *Room_take(Room *room, size_t count) {
    room->next += count;
    return room->next - count;
}

#endif

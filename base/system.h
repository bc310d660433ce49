/* What differs between operating systems. The rest of the code asks only for POSIX, with
 * getopt_long, flock and a terminal's size, which they all have. The command has its own copy of
 * this module, so it keeps no state and calls no other. */
#ifndef BASE_SYSTEM_H
#define BASE_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The file of a shared library, from two string literals. */
#ifdef __APPLE__
#define SYSTEM_LIBRARY(name, version) "lib" name "." version ".dylib"
#else
#define SYSTEM_LIBRARY(name, version) "lib" name ".so." version
#endif

/* The lowest address that this thread's stack can reach, or 0 if that is unknown. It is slow. */
uintptr_t System_stack_end(void);

/* The bytes of memory in the machine, or SIZE_MAX if that is unknown. */
size_t System_memory(void);

/* The processors that this process may run on, or 0 if that is unknown. */
size_t System_cpus(void);

/* Asks for huge pages under a block from malloc, where there are such. */
void System_prefer_huge_pages(char *block, size_t nbytes);

/* Has malloc map blocks of their own only from the first size, and keep free memory up to the
 * second, where it can be told. */
void System_tune_malloc(int least_mapped, int most_kept);

/* Returns false if the system has no random bits to give. */
bool System_random(uint64_t *bits);

/* The first place of part in text, or null. An empty part is at the start. */
const char *System_find(const char *text, size_t length, const char *part, size_t part_length);

/* Returns once a file is on the disk. Returns false, and sets errno, if it cannot be put there. */
bool System_sync(int descriptor);

enum { SYSTEM_ATTRIBUTES_ROOM = 128 << 10 };

/* Copies extended attributes and the access control list between open files, on Linux and macOS.
 * It works in room[SYSTEM_ATTRIBUTES_ROOM]. Returns false, and sets errno, if any is lost. */
bool System_copy_attributes(int to, int from, char *room);

#endif

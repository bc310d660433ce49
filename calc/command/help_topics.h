/* What `help` says of everything but the built-ins, which have their own rows. */
#ifndef CALC_COMMAND_HELP_TOPICS_H
#define CALC_COMMAND_HELP_TOPICS_H

enum { MOST_TOPIC_NAMES = 16 };

typedef struct Topic {
    /* The kind of topic that this and the next ones are, under which `help` lists their first
     * names; or null. */
    const char *section;
    const char *names[MOST_TOPIC_NAMES];
    const char *heading;
    const char *text; /* a paragraph on each line */

    /* Lines to type at a new prompt, each after "> ", and what a terminal then shows. */
    const char *example;

    /* Or a program, which is run to show what it draws. The topic then stands in for the built-in
     * of its name. */
    const char *drawing;
} Topic;

/* The last has no names. */
extern const Topic Topics[];

#endif

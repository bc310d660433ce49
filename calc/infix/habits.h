/* Syntax from other languages, which gets advice in place of a bare error. */
#ifndef CALC_INFIX_HABITS_H
#define CALC_INFIX_HABITS_H

#include "calc/syntax/parser.h"

/* Each fails if it knows the habit, and otherwise returns. */

/* For a token that stands where an operand should start; and where an expression should end. */
void Habits_check_start(Parser *parser);
void Habits_check_end(Parser *parser);

/* For the first token after `for`, as in for (k, v in m). */
void Habits_check_loop(Parser *parser);

/* For the point after a name, as in math.sqrt. */
void Habits_check_point(Source *source, const char *name);

/* These always fail: at the token after the `to` at this place, and at a backslash. */
XPCALC_NORETURN void Habits_refuse_conversion(Parser *parser, size_t place);
XPCALC_NORETURN void Habits_refuse_backslash(const Source *source);

/* Whether the token is a comma that cannot be meant as part of a number. */
bool Habits_at_list_comma(const Parser *parser);

/* Warns of `precision = 50`, once it is plain that the variable is not for the program's own use.
 */
void Habits_check_setting(Parser *parser, const Node *statement);

#endif

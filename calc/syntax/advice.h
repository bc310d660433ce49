/* What to write here for the names that people bring from Python, bc, PARI/GP and spreadsheets. */
#ifndef CALC_SYNTAX_ADVICE_H
#define CALC_SYNTAX_ADVICE_H

/* Each returns a clause, or null. Case does not matter. */

/* For a word that is a keyword elsewhere, such as `def`. */
const char *Advice_on_keyword(const char *name);

/* For a letter that stands before a numeral, as in 12 x 34. */
const char *Advice_on_operator(const char *name);

/* For what follows `to`. */
const char *Advice_on_conversion(const char *name);

/* For a name that follows a numeral, as in 10k. */
const char *Advice_on_suffix(const char *name);

/* For a function, a constant or a unit. */
const char *Advice_on_function(const char *name);
const char *Advice_on_variable(const char *name);

/* For a name that sets the precision elsewhere. */
const char *Advice_on_setting(const char *name);

#endif

#include "calc/syntax/advice.h"

#include <string.h>
#include <strings.h>

typedef struct Advice {
    const char *names; /* between spaces */
    const char *text;
} Advice;

static const Advice keywords[] = {
    {"def function func fn fun", "write f(x) = x^2, or define f(x) { return x^2 }"},
    {"lambda", "name the function, as in f(x) = x^2"},
    {"let var const local my", "write x = 1; inside a function, auto x makes a local"},
    {"import from using require",
     "the built-ins need no import, and include(\"file\") runs a script"},
    {"elif elsif elseif", "write else if"},
    {"then do", "write if (c) { ... } or while (c) { ... }"},
    {"echo puts", "write print"},
    {"times", "write *"},
    {"plus", "write +"},
    {"minus", "write -"},
    {"over divided", "write /"},
    {"div", "write // for the whole quotient"},
    {"modulo", "write mod"},
    {"squared cubed", "write ^2 or ^3"},
    {"choose", "write nCr(n, k)"},
    {"percent off increased decreased", "write 15% of 80, or 80 - 15%"},
    {"as", "write 255 to hex, or 100*30/120 for 30 as a percentage of 120"},
    {"into", "write 255 to hex"},
    {"in", "write 255 to hex, has(a, x), or for (x in a)"},
    {"is equals", "write == to compare"},
    {"step by", "a range counts by 1: write [2*k for k in 0..5], or for (x = 0; x <= 10; x += 2)"},
    {NULL, NULL},
};

static const Advice operators[] = {
    {"x", "write * to multiply"},
    {"c", "write nCr(n, k)"},
    {"p", "write nPr(n, k)"},
    {NULL, NULL},
};

static const Advice conversions[] = {
    {"% percent percentage", "for a percentage, multiply by 100"},
    {"rad radian radians", "an angle is in radians already: write 30 deg alone"},
    {"degree degrees", "write to deg"},
    {"b byte bytes", "a size is in bytes already: write 4 GiB alone, or bytes(n) to choose a unit"},
    {"bit bits", "a size is in bytes: multiply by 8, or write to bin for binary digits"},
    {"base", "for another base, first write obase = 3; or digits(n, 3) gives an array"},
    {"int integer", "write round(x), floor(x) or trunc(x)"},
    {"char ascii", "write chr(n), or ord(s) for the number of a character"},
    {NULL, NULL},
};

static const Advice suffixes[] = {
    {"k m g t b bn", "for thousands, millions or billions write 4e3, 4e6 or 4e9, and for a size "
                     "4GB or 4GiB"},
    {NULL, NULL},
};

static const Advice functions[] = {
    {"range xrange seq", "write 1..5, which includes both ends"},
    {"rand randint randrange randbetween", "random(n) is an integer from 0 to n - 1"},
    {"uniform", "random(10^20)/10^20 lies between 0 and 1"},
    {"srand setrand", "write seed(n)"},
    {"average", "write mean"},
    {"std stddev sd stdev_s", "write stdev for a sample, or pstdev for a population"},
    {"stdevp", "write pstdev"},
    {"var", "write variance for a sample, or pvariance for a population"},
    {"mode counter", "to count each item, write m = map(); for (x in a) m[x] += 1; m"},
    {"percentile", "write quantile(a, q), with q from 0 to 1"},
    {"length size count", "write len(a), or ndigits(n) for a number's digits"},
    {"product vecprod", "write prod"},
    {"fsum vecsum total", "write sum"},
    {"vecmax maximum", "write max"},
    {"vecmin minimum", "write min"},
    {"sorted vecsort", "write sort"},
    {"reversed vecrev", "write reverse"},
    {"list vector vec array", "write [1, 2, 3], or [k^2 for k in 1..9]"},
    {"dict", "write m = map(), and then m[\"key\"] = 1"},
    {"filter select apply", "write [f(x) for x in a if x > 0]"},
    {"any all", "write max(x > 0 for x in a) for any, and min(...) for all"},
    {"push listput", "write a = append(a, x)"},
    {"contains", "write has(a, x)"},
    {"power", "write x^y"},
    {"fabs", "write abs"},
    {"fmod", "write rem(x, y), or x mod y"},
    {"divmod divrem", "write [x // y, x % y]"},
    {"quotient", "write x // y"},
    {"ceiling roundup", "write ceil"},
    {"rounddown truncate fix", "write trunc"},
    {"sgn signum", "write sign"},
    {"fact", "write n!"},
    {"choose combin combinations binom", "write nCr(n, k)"},
    {"p permut permutations", "write nPr(n, k)"},
    {"fibonacci", "write fib"},
    {"is_prime primeq ispseudoprime", "write isprime"},
    {"next_prime", "write nextprime"},
    {"precprime", "write prevprime"},
    {"factors factorint factorize factorise", "write factor"},
    {"sqrtint", "write isqrt"},
    {"sqrtn nthroot", "write root(x, n)"},
    {"sqr", "write x^2, or sqrt(x)"},
    {"lg", "write log10 or log2"},
    {"numerator", "write num"},
    {"denominator", "write den"},
    {"fraction", "write 3/8 as it is: it is exact. To see one, write 0.375 to fraction"},
    {"float decimal n",
     "numbers need no conversion, parse(text) reads one, and digits = 50 shows more"},
    {"sumdigits digitsum", "write sum(digits(n))"},
    {"radians", "write rad(x), or 30 deg"},
    {"degrees", "write deg(x), or x to deg"},
    {"dec2hex", "write hex(n)"},
    {"dec2bin binary", "write bin(n)"},
    {"hex2dec bin2dec", "write 0xff or 0b101, or parse(text, base)"},
    {"bit_length bitlength", "write bitlen"},
    {"bit_count hammingweight", "write popcount"},
    {"bitand bitor bitxor", "write a & b, a | b or a xor b"},
    {"format sprintf", "printf prints by a format, and str(x) gives text"},
    {"println puts", "write print x, \"\\n\""},
    {"input", "write read()"},
    {"source run import", "write include(\"file\")"},
    {"c", "for combinations write nCr(n, k), and for bc's cosine write cos, or run calc --bc -l"},
    {"s a l", "these are bc's: write sin, cos, atan and ln, or run calc --bc -l"},
    {"lift", "write x^y % m, which is quick at any size"},
    {"default setprecision getcontext", "write digits = 50"},
    {NULL, NULL},
};

static const Advice variables[] = {
    {"true false", "write 1 for true and 0 for false"},
    {"last _ result answer", "the last result is ans"},
    {"ibase", "write 0xff, 0o17 or 0b101, or parse(text, base)"},
    {"inf infinity oo nan", "every number here is finite"},
    {"tau", "write 2pi"},
    {"phi", "the golden ratio is (1 + sqrt(5))/2"},
    {"m_pi", "write pi"},
    {"rand", "random(n) is an integer from 0 to n - 1"},
    {"degree degrees", "write 30 deg, or x to deg"},
    {"kb mb gb tb kib mib gib tib",
     "a size follows a number, and is spelled kB, MB, GB or KiB, MiB, GiB"},
    {"thousand million billion trillion", "write 1e3, 1e6, 1e9 or 1e12"},
    {"km cm mm kg mi mile miles ft feet inch inches lb lbs hour hours minutes seconds days usd eur",
     "the only units are sizes such as GiB, and deg"},
    {NULL, NULL},
};

static const Advice settings[] = {
    {"precision prec realprecision dps", "to see more digits, write digits = 50"},
    {NULL, NULL},
};

static const char *look_up(const Advice *table, const char *name) {
    size_t length = strlen(name);
    for (; table->names; table++) {
        for (const char *p = table->names; *p; p += strspn(p, " ")) {
            size_t next = strcspn(p, " ");
            if (next == length && strncasecmp(p, name, length) == 0) {
                return table->text;
            }
            p += next;
        }
    }
    return NULL;
}

const char *Advice_on_keyword(const char *name) {
    return look_up(keywords, name);
}

const char *Advice_on_operator(const char *name) {
    return look_up(operators, name);
}

const char *Advice_on_conversion(const char *name) {
    return look_up(conversions, name);
}

const char *Advice_on_suffix(const char *name) {
    return look_up(suffixes, name);
}

const char *Advice_on_function(const char *name) {
    return look_up(functions, name);
}

const char *Advice_on_variable(const char *name) {
    const char *text = look_up(variables, name);
    return text ? text : look_up(settings, name);
}

const char *Advice_on_setting(const char *name) {
    return look_up(settings, name);
}

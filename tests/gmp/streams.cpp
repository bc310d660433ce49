// << and >> on numbers, which must print the same on GMP and on xpcalc-gmp.
#include <gmp.h>

#include <iomanip>
#include <iostream>
#include <sstream>

using std::ios;

static const ios::fmtflags BASES[] = {ios::dec, ios::hex, ios::oct, ios::fmtflags(),
                                      ios::basefield};

static void try_writing(mpq_t q) {
    for (ios::fmtflags base : BASES) {
        for (ios::fmtflags placing : {ios::left, ios::right, ios::internal, ios::fmtflags()}) {
            for (ios::fmtflags style :
                 {ios::fmtflags(), ios::showpos | ios::uppercase, ios::showbase,
                  ios::showbase | ios::showpos | ios::uppercase}) {
                std::ostringstream out;
                out.flags(base | placing | style);
                out << std::setfill('*') << std::setw(14) << q << '|' << mpq_numref(q) << '|'
                    << std::setw(6) << mpq_numref(q);
                std::cout << out.str() << '\n';
            }
        }
    }
}

template <class Number> static void try_reading(const char *text, Number number) {
    for (ios::fmtflags base : BASES) {
        for (ios::fmtflags skipping : {ios::skipws, ios::fmtflags()}) {
            std::istringstream in(text);
            in.flags(base | skipping);
            in >> number;
            std::cout << '[' << text << "] " << number << ' ' << in.eof() << in.fail();
            in.clear();
            std::cout << " at " << in.tellg() << '\n';
        }
    }
}

int main() {
    mpq_t q;
    mpq_init(q);
    for (const char *text : {"0", "-255", "255/16", "-123456789012345678901234567890/11"}) {
        mpq_set_str(q, text, 10);
        try_writing(q);
    }
    for (const char *text :
         {"",           " ",  "0",       "\n 12", "+12 x",
          "-0x1F/0X10", "0x", "010/011", "1/-2",  "1/+2",
          "1/ 2",       "1/", "-",       "- 1",   "+-1",
          "fg",         "09", "0b1",     "4/6,",  "-123456789012345678901234567890 /3"}) {
        try_reading(text, q);
        try_reading(text, mpq_numref(q));
    }
    mpq_clear(q);
}

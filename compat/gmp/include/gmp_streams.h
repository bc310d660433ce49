/* For C++, << and >> on an mpz_t or an mpq_t. gmp.h includes this. They are templates, so that they
 * need no library, and so that they yield to any that a program defines for itself. */
#ifndef XPCALC_GMP_STREAMS_H
#define XPCALC_GMP_STREAMS_H

#ifdef __cplusplus
extern "C++" {
#include <cstdio>
#include <iosfwd>
#include <string>

namespace xpcalc_gmp {

/* It is 0 if the stream's flags do not name one base. */
template <class Stream> int base_of(const Stream &stream) {
    typename Stream::fmtflags field = stream.flags() & Stream::basefield;
    return field == Stream::dec ? 10 : field == Stream::hex ? 16 : field == Stream::oct ? 8 : 0;
}

template <class Stream> std::string prefix_of(const Stream &out, mpz_srcptr x) {
    int base = out.flags() & Stream::showbase ? base_of(out) : 0;
    if (base == 16) {
        return out.flags() & Stream::uppercase ? "0X" : "0x";
    }
    return base == 8 && mpz_sgn(x) != 0 ? "0" : "";
}

template <class Stream> std::string numerals_of(const Stream &out, mpz_srcptr x) {
    int base = base_of(out) == 0 ? 10 : base_of(out);
    std::string text(mpz_sizeinbase(x, base) + 2, '\0');
    return mpz_get_str(&text[0], out.flags() & Stream::uppercase ? -base : base, x);
}

/* The tail follows the numerals of x, within the same padding. */
template <class Stream> Stream &put(Stream &out, mpz_srcptr x, const std::string &tail) {
    std::string head = mpz_sgn(x) < 0 ? "-" : out.flags() & Stream::showpos ? "+" : "";
    head += prefix_of(out, x);
    std::string body = numerals_of(out, x).erase(0, mpz_sgn(x) < 0) + tail;

    long spare = out.width() - static_cast<long>(head.size() + body.size());
    if (spare > 0 && (out.flags() & Stream::adjustfield) == Stream::internal) {
        head.append(static_cast<size_t>(spare), out.fill());
    }
    return out << head + body;
}

inline bool is_numeral(int c, int base) {
    bool is_letter = (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
    return is_letter ? base == 16 : c >= '0' && c <= '9' && c - '0' < base;
}

/* It starts at the sign, and leaves the first character that is no part of the integer. */
template <class Stream> bool get(Stream &in, mpz_ptr z) {
    int c = in.rdbuf()->sgetc();
    std::string text = c == '-' ? "-" : "";
    c = c == '-' || c == '+' ? in.rdbuf()->snextc() : c;

    int base = base_of(in);
    if (base == 0 && c == '0') {
        c = in.rdbuf()->snextc();
        base = c == 'x' || c == 'X' ? 16 : 8;
        text += base == 8 ? "0" : "";
        c = base == 8 ? c : in.rdbuf()->snextc();
    }
    for (base = base == 0 ? 10 : base; is_numeral(c, base); c = in.rdbuf()->snextc()) {
        text += static_cast<char>(c);
    }

    bool has_number = mpz_set_str(z, text.c_str(), base) == 0;
    in.setstate((c == EOF ? Stream::eofbit : Stream::goodbit) |
                (has_number ? Stream::goodbit : Stream::failbit));
    return has_number;
}

} /* namespace xpcalc_gmp */

template <class Traits>
std::basic_ostream<char, Traits> &operator<<(std::basic_ostream<char, Traits> &out, mpz_srcptr x) {
    return xpcalc_gmp::put(out, x, "");
}

template <class Traits>
std::basic_ostream<char, Traits> &operator<<(std::basic_ostream<char, Traits> &out, mpq_srcptr x) {
    using namespace xpcalc_gmp;
    mpz_srcptr below = mpq_denref(x);
    bool is_whole = mpz_cmp_ui(below, 1) == 0;
    return put(out, mpq_numref(x),
               is_whole ? "" : "/" + prefix_of(out, below) + numerals_of(out, below));
}

template <class Traits>
std::basic_istream<char, Traits> &operator>>(std::basic_istream<char, Traits> &in, mpz_ptr z) {
    typename std::basic_istream<char, Traits>::sentry is_ready(in);
    if (is_ready) {
        xpcalc_gmp::get(in, z);
    }
    return in;
}

/* What is read is not put in lowest terms. */
template <class Traits>
std::basic_istream<char, Traits> &operator>>(std::basic_istream<char, Traits> &in, mpq_ptr z) {
    typename std::basic_istream<char, Traits>::sentry is_ready(in);
    if (!is_ready || !xpcalc_gmp::get(in, mpq_numref(z))) {
        return in;
    }

    if (!in.eof() && in.rdbuf()->sgetc() == '/') {
        in.rdbuf()->sbumpc();
        xpcalc_gmp::get(in, mpq_denref(z));
    } else {
        mpz_set_ui(mpq_denref(z), 1);
    }
    return in;
}
}
#endif

#endif

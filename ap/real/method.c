#include "ap/real/method.h"

#include "ap/real/algebraic.h"
#include "ap/real/free/free.h"

const Real_method *Method_tagged(uint64_t tag) {
    static const Real_method *const methods[] = {
        &Method_root_re, &Method_root_im, &Method_solution, &Method_integral, NULL,
    };

    for (const Real_method *const *method = methods; *method; method++) {
        if ((*method)->tag == tag) {
            return *method;
        }
    }
    return NULL;
}

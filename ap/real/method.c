#include "ap/real/method.h"

const Real_method *Method_tagged(uint64_t tag) {
    static const Real_method *const methods[] = {
        NULL,
    };

    for (const Real_method *const *method = methods; *method; method++) {
        if ((*method)->tag == tag) {
            return *method;
        }
    }
    return NULL;
}

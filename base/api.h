/* What every public header shares: the version, C linkage and symbol visibility. */
#ifndef XPCALC_API_H
#define XPCALC_API_H

#define XPCALC_VERSION_MAJOR 0
#define XPCALC_VERSION_MINOR 2
#define XPCALC_VERSION_PATCH 0
#define XPCALC_VERSION "0.2.0"

#ifdef __cplusplus
#define XPCALC_LINKAGE_BEGIN extern "C" {
#define XPCALC_LINKAGE_END }
#else
#define XPCALC_LINKAGE_BEGIN
#define XPCALC_LINKAGE_END
#endif

/* The structure behind an opaque pointer type. In C++ the two cannot have the same name. */
#ifdef __cplusplus
#define XPCALC_OPAQUE(name) struct name##_opaque
#else
#define XPCALC_OPAQUE(name) struct name
#endif

/* The library exports what is declared between these two, and nothing else. */
#ifdef __GNUC__
#define XPCALC_BEGIN_DECLS XPCALC_LINKAGE_BEGIN _Pragma("GCC visibility push(default)")
#define XPCALC_END_DECLS _Pragma("GCC visibility pop") XPCALC_LINKAGE_END
#define XPCALC_NORETURN __attribute__((noreturn))
#else
#define XPCALC_BEGIN_DECLS XPCALC_LINKAGE_BEGIN
#define XPCALC_END_DECLS XPCALC_LINKAGE_END
#define XPCALC_NORETURN
#endif

#endif

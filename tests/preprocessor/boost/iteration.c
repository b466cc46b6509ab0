/* A file that includes itself in two nested loops, a local loop, slots and the counter. */
#if !BOOST_PP_IS_ITERATING
#include <boost/preprocessor.hpp>
#include <boost/preprocessor/slot/counter.hpp>

#define BOOST_PP_ITERATION_PARAMS_1 (3, (1, 12, "iteration.c"))
#include BOOST_PP_ITERATE()

#define BOOST_PP_LOCAL_MACRO(n) int BOOST_PP_CAT(local, n)(BOOST_PP_ENUM_PARAMS(n, int p));
#define BOOST_PP_LOCAL_LIMITS (1, 60)
#include BOOST_PP_LOCAL_ITERATE()

#elif BOOST_PP_ITERATION_DEPTH() == 1
#define BOOST_PP_ITERATION_PARAMS_2 (3, (0, BOOST_PP_FRAME_ITERATION(1), "iteration.c"))
#include BOOST_PP_ITERATE()

#else
#define BOOST_PP_VALUE BOOST_PP_FRAME_ITERATION(1) * 100003 + (BOOST_PP_ITERATION() << 7)
#include BOOST_PP_ASSIGN_SLOT(1)
#include BOOST_PP_UPDATE_COUNTER()
long BOOST_PP_CAT(slot, BOOST_PP_COUNTER) = BOOST_PP_SLOT(1) + __INCLUDE_LEVEL__;
#endif

/* expect: accept std=gnu17 flags=--infer-types */
/* Each kind of node that an unknown macro can make. */
static DEFINE_PER_CPU(int, count) = 1;
DECLARE_ALIGNED(16, int, block)[64] = { 0 };
STACK_OF(item) *PREFIXED(items) = 0;
struct TAG(node) *first;
enum { COLOURS(X)
       SHADE(dark) = 2 };
TABLE_START(board)
    .size = 4,
TABLE_END
int compare OF((int a, int b));
int table[] = { HEAD_INIT(0)
                1, ROW({ 1, 2 }, .last = 3) };
void run(int n)
{
    IF_SET(n) { n = APPLY(+, n, 1) IF_WIDE(|| n); } else { n = 0; }
    if unlikely(n) return;
    asm(LOCK "incl %0" : OUTPUT (n) : : CLOBBERS);
    UNLOCK_ALL
}

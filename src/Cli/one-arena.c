// Linked into the native build on Linux. glibc reserves 64 MiB of addresses for each thread that allocates, which under
// `ulimit -v` leaves none for the next thread's stack. The runtime starts its first thread before any C# can run.
#include <malloc.h>
#include <sys/resource.h>

#ifdef M_ARENA_MAX
__attribute__((constructor)) static void share_one_arena_if_addresses_are_limited(void)
{
  struct rlimit addresses;
  if (getrlimit(RLIMIT_AS, &addresses) == 0 && addresses.rlim_cur != RLIM_INFINITY)
    mallopt(M_ARENA_MAX, 1);
}
#endif

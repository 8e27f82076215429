// The module has a private copy of OpenBLAS, so that NumPy's keeps its threads whatever we do. As
// it is loaded, that copy would start a thread for each core, which no question uses, and which
// hangs under a limit on memory. So the linker sends its reads of the environment here.
#include <cstring>

extern "C" const char* __real_getenv(const char* name);

extern "C" const char* __wrap_getenv(const char* name) {
  return std::strcmp(name, "OPENBLAS_NUM_THREADS") == 0 ? "1" : __real_getenv(name);
}

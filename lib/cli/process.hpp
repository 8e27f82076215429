// What a program may set for its whole process, and the library may not.
#pragma once

namespace zform::cli {

/// Comes first in main. A write beyond the limit on a file's size then fails as any other write
/// does, and where GMP or FLINT would abort for lack of memory, the program ends as undecided.
void prepare_process();

}  // namespace zform::cli

// For a host that handles a lack of memory in its own way. docs/hosts.md says what counts as free.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "zform/export.hpp"

namespace zform {

/// Throws MemoryError at `place` unless so many bytes are free.
ZFORM_API void require_memory(double bytes, const std::string& place);

/// The same for a dense matrix of short fractions.
ZFORM_API void require_dense(std::size_t rows, std::size_t columns);

/// Whether the `reason` of an undecided result is a lack of memory.
ZFORM_API bool lacks_memory(std::string_view reason);

}  // namespace zform

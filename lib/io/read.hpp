// From a Source to an Input, whatever the format.
#pragma once

#include "io/text/source.hpp"
#include "zform/io.hpp"

namespace zform::detail {

/// Fails if the text is the source of a model, and names the command that exports its states.
void refuse_programs(const Source& source);

/// By the content where that is plain, then by the extension, then by the shape of the numbers.
Format detect_format(const Source& source);

Input read_source(Source& source, const ReadOptions& options);

}  // namespace zform::detail

// GMP and FLINT abort when memory runs out, so a large job asks first.
#pragma once

namespace zform::detail {

/// The bytes that this process can still take: the least that the machine, its control group and
/// its resource limits allow.
double available_memory();

}  // namespace zform::detail

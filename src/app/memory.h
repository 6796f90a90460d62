#pragma once

#include <cstdint>
#include <optional>

namespace shadelab {

/// Has the C library reuse freed memory and take it in large pages. Without this, opening a large model
/// spends more time in page faults than in parsing. Call it before any thread starts.
void tuneAllocator();

/// The bytes of this process that are in memory now; nothing on macOS.
std::optional<int64_t> residentMemory();

} // namespace shadelab

#pragma once

#include <fmt/format.h>

namespace shadelab::test {

/// Variables that load tests/driver/stand_in.cpp.
inline std::string standIn(std::string_view fault) {
    return fmt::format("LD_PRELOAD='{}' ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0 STAND_IN={}",
                       SHADELAB_STAND_IN, fault);
}

} // namespace shadelab::test

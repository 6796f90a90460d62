#pragma once

#include <meshoptimizer.h>

#include <cstdint>
#include <vector>

namespace shadelab {

/// Numbers the values so that those with equal bits have the same number, which is less than their count.
template <typename Value>
std::vector<uint32_t> weld(const std::vector<Value>& values) {
    std::vector<uint32_t> numbers(values.size());
    meshopt_generateVertexRemap(numbers.data(), nullptr, values.size(), values.data(), values.size(),
                                sizeof(Value));
    return numbers;
}

} // namespace shadelab

#pragma once

#include <span>
#include <string_view>

namespace shadelab::gltf {

// What KHR_meshopt_compression adds to EXT_meshopt_compression, and meshoptimizer 0.18 lacks.

/// The first byte of attributes in version 1.
constexpr char kMeshoptVersion1 = '\xA1';

/// Fills `elements`, each of `stride` bytes, which is a multiple of 4 up to 256. Returns false if the data is
/// damaged.
bool decodeMeshoptVersion1(std::string_view packed, size_t stride, std::span<char> elements);

/// Turns YCoCg into RGB, in place. The stride is 4 or 8.
void unfilterMeshoptColors(std::span<char> elements, size_t stride);

} // namespace shadelab::gltf

#pragma once

#include "io/gltf/asset.h"

namespace shadelab::gltf {

/// The elements of an accessor, as floats.
struct Values {
    size_t width = 1; ///< The numbers in each element.
    std::vector<float> numbers;

    size_t count() const { return numbers.size() / width; }

    /// Any components that the element lacks come from `rest`.
    vec4 at(size_t index, vec4 rest = vec4(0)) const {
        std::copy_n(&numbers[index * width], std::min<size_t>(width, 4), &rest.x);
        return rest;
    }
};

/// Elements where they lie in a buffer, which is known to hold them.
struct StoredElements {
    const char* first = nullptr;
    size_t stride = 0;
    size_t size = 0;
    size_t count = 0;

    const char* at(size_t index) const { return first + index * stride; }
};

/// Nothing for an accessor that is sparse or has no buffer. Throws InputError.
std::optional<StoredElements> storedElements(Asset& asset, size_t accessor);

// These follow strides, sparse values and normalisation, and throw InputError.

Values readValues(Asset& asset, size_t accessor);
/// Only the elements at `rows`, which are in range, of an accessor that has storedElements().
Values readValues(Asset& asset, size_t accessor, std::span<const uint32_t> rows);
std::vector<uint32_t> readIndices(Asset& asset, size_t accessor);

/// What a normalised accessor's whole numbers are divided by; 1 for any other.
float divisorOf(const Json& accessor);

} // namespace shadelab::gltf

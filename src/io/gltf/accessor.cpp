#include "io/gltf/accessor.h"

#include "base/algorithm.h"
#include "base/parallel.h"

#include <cstring>
#include <functional>

namespace shadelab::gltf {

namespace {

/// Calls `visit` with a value of the C++ type for one of OpenGL's type codes.
template <typename Visit>
auto withComponentType(size_t code, const Visit& visit) {
    switch (code) {
        case 5120: return visit(int8_t{});
        case 5121: return visit(uint8_t{});
        case 5122: return visit(int16_t{});
        case 5123: return visit(uint16_t{});
        case 5124: return visit(int32_t{});
        case 5125: return visit(uint32_t{});
        case 5126: return visit(float{});
        default: throw InputError("{} is no componentType of glTF; export the file again", code);
    }
}

size_t widthOf(const Json& accessor) {
    constexpr std::pair<std::string_view, size_t> kWidths[] = {
        {"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}};
    if (const std::optional<size_t> width = lookUp(kWidths, text(accessor, "type"))) {
        return *width;
    }
    throw InputError("an accessor has the type '{}', which does not fit its use; export the file again",
                     text(accessor, "type"));
}

/// `place` has a bufferView, and may have a byteOffset.
StoredElements locateElements(Asset& asset, const Json& place, size_t componentType, size_t count,
                              size_t width) {
    const size_t viewIndex = natural(place, "bufferView");
    const std::string_view bytes = asset.view(viewIndex);
    const size_t size = width * withComponentType(componentType, [](auto value) { return sizeof(value); });
    const size_t stride = std::max(natural(asset.item("bufferViews", viewIndex), "byteStride", 0), size);
    const uint64_t offset = natural(place, "byteOffset", 0);
    if (count > 0 &&
        (count - 1 > bytes.size() / stride || offset + (count - 1) * stride + size > bytes.size())) {
        throw InputError("an accessor claims {} elements, more than its {} bytes hold; export the file again",
                         count, bytes.size());
    }
    return {bytes.data() + (count > 0 ? offset : 0), stride, size, count};
}

/// The elements `rowOf(0)` to `rowOf(count - 1)`.
template <typename Out, typename RowOf>
std::vector<Out> readRows(Asset& asset, const StoredElements& stored, size_t componentType, size_t count,
                          const RowOf& rowOf) {
    return withComponentType(componentType, [&]<typename In>(In /*type*/) {
        if (std::is_integral_v<Out> && !std::is_integral_v<In>) {
            throw InputError("its indices are not whole numbers; export the file again");
        }
        const size_t width = stored.size / sizeof(In);
        asset.spend(count * width * sizeof(Out));
        std::vector<Out> out(count * width);
        parallelFor(count, 65536, [&](size_t i) {
            for (size_t k = 0; k < width; ++k) {
                In value;
                std::memcpy(&value, stored.at(rowOf(i)) + k * sizeof(In), sizeof(In));
                // NOLINTNEXTLINE(bugprone-signed-char-misuse): it is a number.
                out[i * width + k] = static_cast<Out>(value);
            }
        });
        return out;
    });
}

template <typename Out>
std::vector<Out> readElements(Asset& asset, const Json& place, size_t componentType, size_t count,
                              size_t width) {
    return readRows<Out>(asset, locateElements(asset, place, componentType, count, width), componentType,
                         count, std::identity());
}

template <typename Out>
std::vector<Out> readAccessor(Asset& asset, const Json& accessor) {
    const size_t count = natural(accessor, "count");
    const size_t width = widthOf(accessor);
    const size_t type = natural(accessor, "componentType");
    std::vector<Out> out;
    if (accessor.contains("bufferView")) {
        out = readElements<Out>(asset, accessor, type, count, width);
    } else {
        asset.spend(count * width * sizeof(Out));
        out.resize(count * width);
    }
    if (const Json& sparse = member(accessor, "sparse"); !sparse.empty()) {
        const Json& places = member(sparse, "indices");
        const auto indices = readElements<uint32_t>(asset, places, natural(places, "componentType"),
                                                    natural(sparse, "count"), 1);
        const auto values = readElements<Out>(asset, member(sparse, "values"), type, indices.size(), width);
        for (size_t i = 0; i < indices.size(); ++i) {
            if (indices[i] >= count) {
                throw InputError("a sparse accessor sets element {} of {}; export the file again", indices[i],
                                 count);
            }
            std::copy_n(&values[i * width], width, &out[indices[i] * width]);
        }
    }
    return out;
}

Values normalized(Asset& asset, size_t accessor, std::vector<float> numbers) {
    const Json& json = asset.item("accessors", accessor);
    Values values{widthOf(json), std::move(numbers)};
    const float divisor = divisorOf(json);
    bool areFinite = true;
    for (float& value : values.numbers) {
        areFinite = areFinite && std::isfinite(value);
        value = !std::isfinite(value) ? 0 : divisor == 1 ? value : std::max(value / divisor, -1.0F);
    }
    if (!areFinite) {
        asset.context().warnings.add(
            asset.where(), "accessor {} holds values that are not numbers, which were taken as 0", accessor);
    }
    return values;
}

} // namespace

float divisorOf(const Json& accessor) {
    return member(accessor, "normalized") != true
               ? 1
               : withComponentType(natural(accessor, "componentType"), []<typename In>(In /*type*/) {
                     return std::is_integral_v<In> ? static_cast<float>(std::numeric_limits<In>::max())
                                                   : 1.0F;
                 });
}

std::optional<StoredElements> storedElements(Asset& asset, size_t accessor) {
    const Json& json = asset.item("accessors", accessor);
    if (!json.contains("bufferView") || json.contains("sparse")) {
        return std::nullopt;
    }
    return locateElements(asset, json, natural(json, "componentType"), natural(json, "count"), widthOf(json));
}

Values readValues(Asset& asset, size_t accessor) {
    return normalized(asset, accessor, readAccessor<float>(asset, asset.item("accessors", accessor)));
}

Values readValues(Asset& asset, size_t accessor, std::span<const uint32_t> rows) {
    const size_t type = natural(asset.item("accessors", accessor), "componentType");
    return normalized(asset, accessor,
                      readRows<float>(asset, storedElements(asset, accessor).value(), type, rows.size(),
                                      [&](size_t i) { return rows[i]; }));
}

std::vector<uint32_t> readIndices(Asset& asset, size_t accessor) {
    return readAccessor<uint32_t>(asset, asset.item("accessors", accessor));
}

} // namespace shadelab::gltf

#pragma once

#include "io/state/json.h"

#include <nlohmann/json.hpp>

namespace shadelab::generate {

/// Puts a binary glTF together.
class GltfBuilder {
public:
    /// Appends to one of the top lists, and returns the new entry's index.
    size_t add(const char* kind, const Json& entry) {
        json[kind].push_back(entry);
        return json[kind].size() - 1;
    }

    size_t addView(std::string_view bytes) {
        const size_t offset = data_.size();
        data_ += bytes;
        data_.resize((data_.size() + 3) / 4 * 4);
        return add("bufferViews", {{"buffer", 0}, {"byteOffset", offset}, {"byteLength", bytes.size()}});
    }

    /// An accessor of floats, bytes, shorts or unsigned integers, with `width` to an element.
    template <typename Number = float>
    size_t addAccessor(const std::vector<Number>& numbers, size_t width) {
        const int type = std::is_same_v<Number, float> ? 5126
                         : sizeof(Number) == 1         ? 5121
                         : sizeof(Number) == 2         ? 5123
                                                       : 5125;
        const size_t view =
            addView({reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)});
        const std::string shape = width == 1    ? "SCALAR"
                                  : width == 16 ? "MAT4"
                                                : "VEC" + std::to_string(width);
        Json accessor = {{"bufferView", view},
                         {"componentType", type},
                         {"count", numbers.size() / width},
                         {"type", shape}};
        for (size_t i = 0; i < numbers.size(); ++i) {
            Json& least = accessor["min"][i % width];
            least = i < width ? numbers[i] : std::min(least.get<Number>(), numbers[i]);
            Json& most = accessor["max"][i % width];
            most = i < width ? numbers[i] : std::max(most.get<Number>(), numbers[i]);
        }
        return add("accessors", accessor);
    }

    std::string glb() {
        json["buffers"][0] = {{"byteLength", data_.size()}};
        std::string text = json.dump();
        text.resize((text.size() + 3) / 4 * 4, ' ');
        const auto word = [](size_t value) {
            return std::string{static_cast<char>(value), static_cast<char>(value >> 8),
                               static_cast<char>(value >> 16), static_cast<char>(value >> 24)};
        };
        return "glTF" + word(2) + word(28 + text.size() + data_.size()) + word(text.size()) + "JSON" + text +
               word(data_.size()) + std::string("BIN\0", 4) + data_;
    }

    Json json = {{"asset", {{"version", "2.0"}, {"generator", "shadelab's asset generator"}}}};

private:
    std::string data_;
};

} // namespace shadelab::generate

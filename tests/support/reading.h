#pragma once

#include "analysis/scene_report.h"
#include "base/error.h"
#include "tests/support/picture.h"

namespace shadelab::test {

inline SceneReport reportOf(const std::string& source) {
    return reportOn(*load(source).scene);
}

/// Why the file does not open; empty if it does.
inline std::string errorOf(const std::string& source) {
    try {
        load(source);
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

template <typename Number>
std::string rawBytes(const std::vector<Number>& numbers) {
    return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
}

} // namespace shadelab::test

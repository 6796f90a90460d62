#pragma once

#include "base/error.h"
#include "measure/scene_report.h"
#include "tests/support/picture.h"

namespace shadelab::test {

/// A report, with the scene that it points into.
struct KeptReport : SceneReport {
    std::shared_ptr<const Scene> scene;
};

inline KeptReport reportOf(const std::string& source) {
    const std::shared_ptr<const Scene> scene = load(source).scene;
    return {reportOn(*scene), scene};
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

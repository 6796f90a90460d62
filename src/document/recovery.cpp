#include "document/recovery.h"

#include "base/text.h"
#include "base/unicode.h"
#include "document/preferences.h"
#include "io/state/stored_json.h"

#include <algorithm>
#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <random>

namespace shadelab {

fs::path recoveryFolder() {
    return preferencesPath().empty() ? fs::path() : preferencesPath().parent_path() / "recovery";
}

std::vector<RecoveryCopy> listRecoveryCopies(const fs::path& folder) {
    std::vector<RecoveryCopy> copies;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
        try {
            if (lowerExtension(entry->path()) == ".json") {
                const Json json = readStoredJson(entry->path(), FileRole::Private);
                copies.push_back(
                    {entry->path(), json.at("source").get<std::string>(), entry->last_write_time()});
            }
        } catch (const std::exception&) {
            continue;
        }
    }
    std::sort(copies.begin(), copies.end(),
              [](const RecoveryCopy& a, const RecoveryCopy& b) { return a.time > b.time; });
    return copies;
}

fs::path addRecoveryCopy(const fs::path& folder, std::string_view stem, const RecoveredState& state) {
    constexpr size_t kMostCopies = 100;
    constexpr size_t kLongestStem = 100;
    // The name is never used again, as the preferences remember copies by it.
    const std::string name =
        fmt::format("{}-{:08x}", stem.size() <= kLongestStem ? stem : "model", std::random_device()());
    fs::path path = writeNumberedFile(folder, name, ".json", encodeRecoveryCopy(state), kOwnerOnly);
    const std::vector<RecoveryCopy> copies = listRecoveryCopies(folder);
    for (size_t i = kMostCopies; i < copies.size(); ++i) {
        std::error_code error;
        fs::remove(copies[i].path, error);
    }
    return path;
}

std::string nameOf(const RecoveryCopy& copy) {
    return printable(toString(toPath(copy.source).filename()));
}

std::string describeAge(const RecoveryCopy& copy) {
    const auto minutes =
        std::chrono::duration_cast<std::chrono::minutes>(fs::file_time_type::clock::now() - copy.time)
            .count();
    if (minutes < 1) {
        return "a moment ago";
    }
    const std::string age = minutes < 90        ? counted(minutes, "minute")
                            : minutes < 36 * 60 ? counted((minutes + 30) / 60, "hour")
                                                : counted((minutes + 720) / 1440, "day");
    return age + " ago";
}

} // namespace shadelab

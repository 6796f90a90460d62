#include "session/notices.h"

#include "base/error.h"
#include "base/report.h"
#include "base/unicode.h"

#include <algorithm>

namespace shadelab {

void LiveWarnings::set(std::vector<std::string> warnings) {
    if (lines_.empty()) {
        std::for_each(warnings.begin(), warnings.end(), reportWarning);
    }
    lines_ = std::move(warnings);
}

void Notices::toast(std::string_view message) {
    toast_ = printable(message);
    toastAge_ = {};
}

std::optional<double> Notices::toastSecondsLeft() const {
    const double seconds = std::clamp(0.06 * static_cast<double>(toast_.size()), 2.5, 9.0);
    return toast_.empty() ? std::nullopt : std::optional(seconds - toastAge_.milliseconds() / 1000);
}

void Notices::setError(const std::string& message) {
    error_ = printable(message);
    if (!message.empty()) {
        reportError(message);
    }
}

bool Notices::attempt(const std::function<void()>& command) {
    try {
        command();
        return true;
    } catch (const InputError& error) {
        setError(error.what());
        return false;
    }
}

void Notices::setWarnings(std::vector<std::string> warnings) {
    if (warnings != warnings_) {
        std::for_each(warnings.begin(), warnings.end(), reportWarning);
        warnings_ = std::move(warnings);
        showWarnings = true;
    }
}

void Notices::removeWarning(std::string_view ending) {
    std::erase_if(warnings_, [&](const std::string& warning) { return warning.ends_with(ending); });
}

} // namespace shadelab

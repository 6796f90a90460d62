#pragma once

#include "base/progress.h"
#include "base/stopwatch.h"
#include "settings/settings.h"
#include "viewer/widgets/widgets.h"

namespace shadelab {

/// The messages that lie over the picture.
class Notices {
public:
    /// A line that goes away by itself.
    void toast(std::string_view message);

    /// Stays until it is closed or replaced, and is printed too. Empty removes it.
    void setError(const std::string& message);
    bool hasError() const { return !error_.empty(); }

    /// Those of the open document, which are printed too.
    void setWarnings(std::vector<std::string> warnings);
    void showWarnings() { warningsShown_ = true; }
    size_t warningCount() const { return warnings_.size(); }

    /// `faults` are shown for as long as they are given: they say why the picture is not what was asked for.
    void draw(const ui::Rect& area, const std::vector<std::string>& faults, Settings& settings);

    /// Seconds until the toast is due to go.
    std::optional<double> nextFrameIn() const;

private:
    void drawWarnings(const ui::Rect& area, Settings& settings);

    std::string toast_;
    Stopwatch toastAge_;
    std::string error_;
    std::vector<std::string> warnings_;
    bool warningsShown_ = false;
};

/// Returns false if the user cancelled.
bool drawProgress(const ui::Rect& area, std::string_view title, const Progress& progress);

} // namespace shadelab

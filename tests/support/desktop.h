#pragma once

#include "tests/support/folder.h"
#include "tests/support/system.h"

#include <optional>

namespace shadelab::test {

/// Throws, naming `what`, if `condition` does not come true within two minutes.
void waitUntil(std::string_view what, const std::function<bool()>& condition);

/// The real viewer on a display of its own, with its window at the top left, working in `folder`.
class Desktop {
public:
    /// `variables` are such as "A=1 B=2". It returns once the viewer has logged `ready`.
    Desktop(const Folder& folder, const std::string& arguments, const std::string& variables = "",
            std::string_view ready = "frame: scene");

    /// "DISPLAY=:1".
    const std::string& display() const { return display_; }

    /// Runs xdotool, and returns what it printed.
    std::string xdotool(const std::string& arguments) const;
    void click(int x, int y) const;
    /// Presses keys such as "s ctrl+z" in turn, and waits for the viewer to rest.
    void press(const std::string& keys) const;
    void type(const std::string& text) const;
    std::string title() const;
    void waitForTitle(const std::string& name) const;
    void drag(ivec2 from, ivec2 to, int button = 1) const;
    /// Presses the key, and returns the saved file.
    std::string screenshot(const std::string& key = "F12") const;
    Image picture() const;

    /// How many times the viewer's stderr holds `words`. It logs "frame: scene" and "frame: interface".
    size_t count(std::string_view words) const;
    /// Waits until the viewer has drawn nothing for a while.
    void settle() const;
    /// Presses Ctrl+Q, and returns the exit status.
    int quit();
    int waitForExit() { return viewer_->wait(); }

private:
    const Folder& folder_;
    Process server_;
    std::string display_;
    std::optional<Process> viewer_;
};

} // namespace shadelab::test

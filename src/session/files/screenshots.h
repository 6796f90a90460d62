#pragma once

#include "session/comparison.h"
#include "settings/axis.h"

namespace shadelab {

/// A picture, and the state that draws it again.
struct Screenshot {
    Image picture;
    Settings settings;
    std::optional<Versus> versus;
    std::optional<SheetPlan> sheet;
};

/// Holds the request for a screenshot until the picture is final, saves it, and remembers the latest ones.
class Screenshots {
public:
    enum class Kind { Picture, Window, Clipboard };

    struct Saved {
        fs::path path;
        std::string origin;
        Work work; ///< As it was when the picture was taken.
        Image thumbnail;
    };

    Screenshots(Workspace& workspace, Comparison& comparison, PreferenceStore& preferences, Notices& notices)
        : workspace_(workspace), comparison_(comparison), preferences_(preferences), notices_(notices) {}

    void request(Kind kind);
    bool requested() const { return requested_.has_value(); }
    void beginFrame() { isRequestNew_ = false; }
    /// Returns and clears the request. One for the window waits a frame, until its menu has closed.
    std::optional<Kind> takeRequest();

    /// Prints the file's name. An empty path means a new name in the screenshot folder. Throws InputError.
    void save(const Screenshot& screenshot, fs::path path = {});
    /// The newest first.
    const std::deque<Saved>& recent() const { return recent_; }
    size_t savedCount() const { return savedCount_; }
    /// Goes back to its view, or opens it if it shows another scene.
    void restore(const Saved& saved);
    void useAsSideA(const Saved& saved);

private:
    bool showsOpenScene(const Saved& saved) const;

    Workspace& workspace_;
    Comparison& comparison_;
    PreferenceStore& preferences_;
    Notices& notices_;
    std::optional<Kind> requested_;
    bool isRequestNew_ = false;
    std::deque<Saved> recent_;
    size_t savedCount_ = 0;
    std::string latestPicture_;
    std::string latestSheet_;
};

} // namespace shadelab

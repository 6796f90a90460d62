#pragma once

#include "document/shaders/drawn_shaders.h"
#include "session/comparison.h"
#include "settings/axis.h"

namespace shadelab {

/// A picture, and the state that draws it again.
struct Screenshot {
    Image picture;
    Settings settings;
    std::optional<Versus> versus;
    std::optional<SheetPlan> sheet;
    DrawnShaders shaders;
};

/// A screenshot that is on disk.
struct WrittenScreenshot {
    fs::path path;
    bool isNumbered; ///< shadelab chose its name.
    bool isSheet;
    Image thumbnail;
};

/// An empty path means a new name in `folder`. Any thread may call it. Throws InputError.
WrittenScreenshot writeScreenshot(const Screenshot& screenshot, const Document& document,
                                  const fs::path& folder, const fs::path& path);

/// Keeps track of the screenshots that have been asked for, and remembers the latest that were saved.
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

    void request(Kind kind) { requested_ = kind; }
    bool requested() const { return requested_.has_value(); }
    /// Returns and clears the request, which is pending until noteTaken() or forgetPending().
    std::optional<Kind> takeRequest();
    void noteTaken() { pending_ = std::max(pending_ - 1, 0); }
    void forgetPending();
    bool isPending() const { return requested_ || pending_ > 0; }

    /// Prints the file's name. `origin` and `work` are those that it shows.
    void noteSaved(WrittenScreenshot written, const std::string& origin, const Work& work);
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
    int pending_ = 0;
    std::deque<Saved> recent_;
    size_t savedCount_ = 0;
    std::string latestPicture_;
    std::string latestSheet_;
};

} // namespace shadelab

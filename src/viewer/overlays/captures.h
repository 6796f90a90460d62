#pragma once

#include "document/work.h"
#include "gl/texture.h"
#include "settings/axis.h"
#include "viewer/widgets/widgets.h"

#include <deque>

namespace shadelab {

class PreferenceStore;
struct ViewerState;

/// Saves screenshots, and shows the latest as a strip of thumbnails.
class Captures {
public:
    enum class Kind { Picture, Window, Clipboard };

    struct Saving {
        Settings settings;
        std::optional<Versus> versus;
        std::optional<SheetPlan> sheet;
        fs::path path; ///< Empty for a new name in the screenshot folder.
    };

    /// Takes one as soon as the picture is sharp.
    void request(Kind kind) {
        wanted_ = kind;
        isInRequestingFrame_ = true;
    }
    std::optional<Kind> wanted() const { return wanted_; }
    void beginFrame() { isInRequestingFrame_ = false; }
    /// Nothing in the frame of the request, which may still show the menu that it came from.
    std::optional<Kind> due() const {
        return isInRequestingFrame_ && wanted_ == Kind::Window ? std::nullopt : wanted_;
    }

    /// Saves the picture as it is shown in an area of `size`. `window` is the whole window, if that was asked
    /// for.
    void take(ViewerState& viewer, ivec2 size, const std::optional<Image>& window);
    /// Prints the file's name, and reports any error in the window.
    void save(ViewerState& viewer, const Image& picture, const Saving& saving);

    void drawStrip(ViewerState& viewer, const ui::Rect& area);

private:
    struct Capture {
        fs::path path;
        std::string origin;
        Work work; ///< As it was when the picture was taken.
        gl::Texture thumbnail;
    };

    void noteUnnamed(PreferenceStore& preferences, const fs::path& path, bool isSheet);

    std::optional<Kind> wanted_;
    bool isInRequestingFrame_ = false;
    std::deque<Capture> recent_;
    std::string latestPicture_;
    std::string latestSheet_;
};

} // namespace shadelab

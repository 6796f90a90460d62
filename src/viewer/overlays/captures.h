#pragma once

#include "document/work.h"
#include "gl/texture.h"
#include "viewer/widgets/widgets.h"

#include <deque>

namespace shadelab {

struct ViewerState;

/// Saves screenshots, and shows the latest as a strip of thumbnails.
class Captures {
public:
    enum class Kind { Picture, Window, Clipboard };

    /// Takes one as soon as the picture is sharp.
    void request(Kind kind) { wanted_ = kind; }
    std::optional<Kind> wanted() const { return wanted_; }

    /// Saves the picture as it is shown in an area of `size`. `window` is the whole window, if that was asked
    /// for.
    void take(ViewerState& viewer, ivec2 size, const std::optional<Image>& window);
    /// Under a new name in the screenshot folder, which is printed. Reports any error in the window.
    void save(ViewerState& viewer, const Image& picture, const Settings& settings,
              const std::optional<Versus>& versus, std::string_view suffix = "");

    void drawStrip(ViewerState& viewer, const ui::Rect& area);

private:
    struct Capture {
        fs::path path;
        std::string origin;
        Work work; ///< As it was when the picture was taken.
        gl::Texture thumbnail;
    };

    std::optional<Kind> wanted_;
    std::deque<Capture> recent_;
};

} // namespace shadelab

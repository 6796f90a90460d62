#pragma once

#include "base/stopwatch.h"
#include "viewer/platform/letter_set.h"
#include "viewer/platform/window.h"

#include <array>
#include <set>

namespace shadelab {

/// Owns Dear ImGui, and feeds it the window's events. Its own GLFW back end is not used: that differs in each
/// version, and polls state that would overtake the queue.

class Gui {
public:
    /// The events of one frame that are the viewer's to act on.
    struct Unhandled {
        std::optional<input::Key> shortcut;
        std::vector<std::string> dropped;
    };

    explicit Gui(Window& window);
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;
    ~Gui();

    /// Takes events up to the first press or release. ImGui sees only the state at the start of a frame, so
    /// a click that came and went during a slow one would otherwise be lost.
    Unhandled beginFrame();

    /// True if the interface looks different from when it was last drawn.
    bool endFrame();

    /// True between beginFrame() and endFrame().
    bool isInFrame() const { return isInFrame_; }

    /// Draws the last frame into the bound framebuffer.
    void draw();

    /// Seconds until a frame is due though nothing has happened; nothing if none is.
    std::optional<double> nextFrameIn() const;

    /// True once the pointer has rested long enough for a tooltip, unless it has clicked there.
    static bool pointerIsResting();

    /// True while a key is down, unless it went down to type. `key` is GLFW's code.
    static bool isHeld(int key);

    /// Has the next few frames laid out, though nothing may happen.
    static void askForFrames();

    /// Has the fonts made again for the next frame, if they lack a letter of this text.
    static void askForLetters(std::string_view text);

private:
    /// True if the frame can take further events.
    bool feed(const input::Event& event, Unhandled& unhandled);
    void feedKey(const input::Key& key, Unhandled& unhandled);

    Window& window_;
    float scale_ = 0;
    LetterSet letters_;
    LetterSet lettersInFonts_; ///< Dear ImGui keeps a pointer into these.
    bool lacksLetters_ = false;
    std::array<bool, 8> modifierKeys_{}; ///< Shift, Ctrl, Alt and Super on the left, then on the right.
    std::set<int> heldKeys_;
    Stopwatch sinceFrame_;
    Stopwatch sincePointerUsed_;
    bool resting_ = false;
    bool hasClickedHere_ = false;
    bool isInFrame_ = false;
    int settlingFrames_ = 0;
    size_t look_ = 0;
    std::optional<size_t> drawnLook_;
};

} // namespace shadelab

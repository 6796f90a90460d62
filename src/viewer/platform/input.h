#pragma once

#include "base/math.h"

#include <string>
#include <variant>
#include <vector>

namespace shadelab::input {

/// In framebuffer pixels from the top left.
struct PointerMove {
    vec2 position;
};

struct Button {
    int button;
    bool down;
};

struct Scroll {
    float steps;
};

/// With GLFW's codes. A key has the code of the letter or sign that is printed on it, whatever the layout.
struct Key {
    int key;
    int action;
    int modifiers;
};

struct Text {
    unsigned codePoint;
};

struct Drop {
    std::vector<std::string> paths;
};

/// The window was uncovered or resized, and what it showed is lost.
struct Expose {};

using Event = std::variant<PointerMove, Button, Scroll, Key, Text, Drop, Expose>;

} // namespace shadelab::input

#pragma once

#include "draw/canvas.h"
#include "settings/settings.h"

namespace shadelab {

/// A part of a diagram that the pointer can press or drag.
struct Handle {
    /// Changes the settings for a pointer at this place of the canvas.
    using Action = std::function<void(vec2 place, Settings&)>;

    std::string name; ///< It stays the same from one drawing to the next.
    std::string help;
    Box area;
    Action act; ///< Empty for an area that only keeps the pointer from what lies under it.
    enum class Kind {
        Surface, ///< It acts wherever the pointer is, for as long as it is held.
        Grip,    ///< The same, but it is moved from wherever it was taken hold of.
        Button,  ///< It acts once.
    } kind = Kind::Surface;
};

/// A picture with parts that can be dragged.
struct Diagram {
    Image picture;
    std::vector<Handle> handles; ///< Later ones lie on top.
    float pixelsPerUnit = 1;
    vec2 origin{0};                      ///< Of the handles' places, in pixels.
    std::optional<Image> withoutButtons; ///< Absent if it has none. Only the words of the lit ones are left.

    const Image& pictureToSave() const { return withoutButtons ? *withoutButtons : picture; }
};

/// Draws controls on a canvas, and keeps their handles.
class Controls {
public:
    explicit Controls(Canvas& canvas) : canvas_(canvas) {}

    void add(Handle handle) { handles_.push_back(std::move(handle)); }

    /// A point to drag. It is drawn last, over all else.
    void grip(std::string name, vec2 place, const vec3& color, std::string help, Handle::Action move);

    void button(const Box& box, std::string_view words, bool isLit, std::string help,
                std::function<void(Settings&)> press);

    /// Buttons side by side, of which one is lit.
    void tabs(const Box& box, std::span<const std::string_view> labels, size_t chosen,
              const std::function<void(size_t, Settings&)>& choose);

    /// Its label and its value stand above it. `share` runs from 0 to 1.
    void slider(const Box& box, std::string_view label, std::string_view value, double share,
                const vec3& color, std::function<void(double share, Settings&)> move, bool drawsTrack = true);

    Diagram finish();

private:
    struct Button {
        Box box;
        std::string words;
        bool isLit;
    };

    Canvas& canvas_;
    std::vector<Button> buttons_;
    std::vector<Handle> handles_;
    std::vector<std::pair<Handle, vec3>> grips_;
};

constexpr float kSliderHeight = 2.1F;
constexpr float kButtonHeight = 1.6F;

/// The first `size` rows and columns of a matrix, between brackets.
void drawMatrix(Canvas& canvas, const Box& box, const dmat4& matrix, int size, const vec3& color);

/// A bar of `colorOf`, from 0 to 1, with labels spread evenly under it.
void drawScale(Canvas& canvas, const Box& box, const std::function<vec3(float)>& colorOf,
               const std::vector<std::string>& labels);

} // namespace shadelab

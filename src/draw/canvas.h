#pragma once

#include "draw/plot_colors.h"
#include "draw/text_drawing.h"

#include <functional>
#include <string>

namespace shadelab {

/// A rectangle of a canvas.
struct Box {
    vec2 min{0};
    vec2 max{0};

    static Box around(vec2 center, vec2 size) { return {center - size / 2.0F, center + size / 2.0F}; }
    vec2 size() const { return max - min; }
    vec2 center() const { return (min + max) / 2.0F; }
    /// From (0, 0) at the top left to (1, 1).
    vec2 at(vec2 share) const { return min + share * size(); }
    vec2 shareOf(vec2 place) const { return (place - min) / size(); }
    Box grown(float margin) const { return {min - margin, max + margin}; }
};

struct Pen {
    vec3 color = kPlotText;
    float width = 0.1F;
    float opacity = 1;
    float dash = 0; ///< The length of a dash and of a gap; 0 for an unbroken line.
};

struct Lettering {
    vec3 color = kPlotText;
    float size = 1;
    vec2 pivot{0, 0.5F}; ///< The point of the text that is placed, from (0, 0) at its top left.
    bool isStrong = false;
};

constexpr float kLineSpacing = 1.25F;
constexpr vec2 kCentered(0.5F);
constexpr vec2 kRightAligned(1, 0.5F);

/// Draws smooth shapes and text into an image, with no OpenGL, so that a window and a file get the same
/// pixels. Its unit is the height of plain text, y runs down, and colours are sRGB.
class Canvas {
public:
    /// `origin` is in pixels.
    Canvas(ivec2 size, float pixelsPerUnit, vec2 origin = vec2(0));

    vec2 toPixels(vec2 place) const { return origin_ + place * scale_; }
    vec2 fromPixels(vec2 pixel) const { return (pixel - origin_) / scale_; }
    float pixelsPerUnit() const { return scale_; }
    Box whole() const { return {fromPixels(vec2(0)), fromPixels(image_.size())}; }

    void line(vec2 from, vec2 to, const Pen& pen) { polyline(std::array{from, to}, pen); }
    void polyline(std::span<const vec2> points, const Pen& pen);
    void outline(std::span<const vec2> corners, const Pen& pen);
    void outline(const Box& box, const Pen& pen);
    void ring(vec2 center, float radius, const Pen& pen);
    void arrow(vec2 from, vec2 to, const Pen& pen);
    void arrowhead(vec2 tip, vec2 direction, const Pen& pen);

    void disc(vec2 center, float radius, const vec3& color, float opacity = 1);
    void fill(std::span<const vec2> corners, const vec3& color, float opacity = 1);
    void fill(std::span<const vec2> corners, const std::function<vec3(vec2)>& colorAt);
    void fill(const Box& box, const vec3& color, float opacity = 1);
    /// With round corners.
    void plate(const Box& box, const vec3& color, float opacity = 1);

    /// Lays `colorAt(place)` over each pixel of the box, by its alpha. It is called from several threads.
    void shade(const Box& box, const std::function<vec4(vec2)>& colorAt);
    /// Stretches an image of bytes over the box.
    void picture(const Box& box, const Image& image);

    /// Returns its width.
    float text(vec2 at, std::string_view words, const Lettering& lettering = {});
    /// From the left end of its baseline. The style's size is in the canvas's units.
    void glyphs(vec2 start, std::string_view text, TextStyle style);
    /// Text on a dark plate, for a busy background.
    void label(vec2 at, std::string_view words, const Lettering& lettering = {});
    /// Breaks it into lines, from the top left. Returns its height.
    float paragraph(vec2 corner, float width, std::string_view words, const Lettering& lettering = {});
    std::vector<std::string> linesOf(std::string_view words, float width,
                                     const Lettering& lettering = {}) const;
    float widthOf(std::string_view words, const Lettering& lettering = {}) const;
    /// Shortened with an ellipsis.
    std::string elided(std::string words, float width, const Lettering& lettering = {}) const;

    // For lines that are partly hidden. Any number are covered, in pixels, and then painted at once, so that
    // they are no darker where they overlap.

    /// `share(pixel, t)` tells how much of the line shows, where t runs from 0 to 1 along it.
    void cover(vec2 from, vec2 to, const Pen& pen, const std::function<float(ivec2, float)>& share);
    void paint(const vec3& color, float opacity);

    void blend(ivec2 pixel, const vec3& color, float opacity);

    const Image& image() const { return image_; }

private:
    void raise(ivec2 pixel, float coverage);
    void coverPolygon(std::span<const vec2> corners);

    Image image_;
    float scale_;
    vec2 origin_;
    std::vector<float> coverage_; ///< Of what is yet to be painted.
    std::vector<ivec2> covered_;
};

/// An image of bytes, blended between its pixels. (0, 0) is its top left corner and (1, 1) the opposite one.
vec4 sampleAt(const Image& image, vec2 share);

/// With three significant digits, and a true minus sign.
std::string formatShort(double number);
/// With so many decimals, and a true minus sign.
std::string formatFixed(double number, int decimals);

} // namespace shadelab

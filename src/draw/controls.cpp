#include "draw/controls.h"

#include <fmt/format.h>

namespace shadelab {

void Controls::grip(std::string name, vec2 place, const vec3& color, std::string help, Handle::Action move) {
    grips_.emplace_back(Handle{std::move(name), std::move(help), Box::around(place, vec2(1.5F)),
                               std::move(move), Handle::Kind::Grip},
                        color);
}

void Controls::button(const Box& box, std::string_view words, bool isLit, std::string help,
                      std::function<void(Settings&)> press) {
    buttons_.push_back({box, std::string(words), isLit});
    add({fmt::format("{} at {:.0f},{:.0f}", words, box.min.x, box.min.y), std::move(help), box,
         [press = std::move(press)](vec2 /*place*/, Settings& settings) { press(settings); },
         Handle::Kind::Button});
}

void Controls::tabs(const Box& box, std::span<const std::string_view> labels, size_t chosen,
                    const std::function<void(size_t, Settings&)>& choose) {
    constexpr float kGap = 0.2F;
    float spare = box.size().x + kGap;
    for (const std::string_view label : labels) {
        spare -= canvas_.widthOf(label, {.size = 0.9F}) + kGap;
    }
    float left = box.min.x;
    for (size_t i = 0; i < labels.size(); ++i) {
        const float right =
            left + canvas_.widthOf(labels[i], {.size = 0.9F}) + spare / static_cast<float>(labels.size());
        button({{left, box.min.y}, {right, box.max.y}}, labels[i], i == chosen, "",
               [choose, i](Settings& settings) { choose(i, settings); });
        left = right + kGap;
    }
}

void Controls::slider(const Box& box, std::string_view label, std::string_view value, double share,
                      const vec3& color, std::function<void(double share, Settings&)> move, bool drawsTrack) {
    constexpr float kKnob = 0.42F;
    canvas_.text(box.min + vec2(0, 0.5F), label, {kPlotDimText, 0.9F});
    canvas_.text({box.max.x, box.min.y + 0.5F}, value, {kPlotText, 0.9F, kRightAligned});
    const vec2 left(box.min.x + kKnob, box.max.y - 0.55F);
    const vec2 right(box.max.x - kKnob, left.y);
    const vec2 knob = glm::mix(left, right, glm::clamp(static_cast<float>(share), 0.0F, 1.0F));
    if (drawsTrack) {
        canvas_.line(left, right, {kPlotGrid, 0.22F});
        canvas_.line(left, knob, {color, 0.22F, 0.7F});
    }
    canvas_.disc(knob, kKnob + 0.09F, kPlotPaper);
    canvas_.disc(knob, kKnob, color);
    add({fmt::format("{} at {:.0f}", label, box.min.x),
         "",
         {{box.min.x, left.y - 0.7F}, {box.max.x, left.y + 0.6F}},
         [left, right, move = std::move(move)](vec2 place, Settings& settings) {
             move(glm::clamp((place.x - left.x) / (right.x - left.x), 0.0F, 1.0F), settings);
         }});
}

Diagram Controls::finish() {
    for (auto& [handle, color] : grips_) {
        canvas_.disc(handle.area.center(), 0.54F, kPlotPaper, 0.8F);
        canvas_.disc(handle.area.center(), 0.42F, kPlotText);
        canvas_.disc(handle.area.center(), 0.32F, color);
        add(std::move(handle));
    }
    for (const Button& button : buttons_) {
        canvas_.text(button.box.center(), button.isLit ? button.words : "", {kPlotColorOfB, 0.9F, kCentered});
    }
    std::optional<Image> withoutButtons = buttons_.empty() ? std::nullopt : std::optional(canvas_.image());
    for (const Button& button : buttons_) {
        canvas_.plate(button.box, button.isLit ? kPlotColorOfB : 0.85F * kPlotGrid);
        canvas_.text(button.box.center(), button.words,
                     {button.isLit ? kPlotPaper : kPlotText, 0.9F, kCentered});
    }
    return {canvas_.image(), std::move(handles_), canvas_.pixelsPerUnit(), canvas_.toPixels(vec2(0)),
            std::move(withoutButtons)};
}

void drawMatrix(Canvas& canvas, const Box& box, const dmat4& matrix, int size, const vec3& color) {
    for (const float side : {0.0F, 1.0F}) {
        const vec2 tick(0.3F - 0.6F * side, 0);
        canvas.polyline(std::array{box.at({side, 0}) + tick, box.at({side, 0}), box.at({side, 1}),
                                   box.at({side, 1}) + tick},
                        {color, 0.08F});
    }
    const Box inside{box.min + vec2(0.2F, 0.1F), box.max - vec2(0.2F, 0.1F)};
    for (int row = 0; row < size; ++row) {
        const double largest = glm::length(glm::transpose(matrix)[row]);
        for (int column = 0; column < size; ++column) {
            // What rounding has left of a 0 would only distract.
            const double value = std::abs(matrix[column][row]) < 1e-12 * largest ? 0 : matrix[column][row];
            const std::string text = formatShort(value);
            const float room = inside.size().x / static_cast<float>(size) - 0.2F;
            canvas.text(inside.at((vec2(column, row) + 0.5F) / static_cast<float>(size)), text,
                        {value == 0 ? 0.75F * kPlotDimText : color,
                         glm::min(0.9F, room / canvas.widthOf(text)), kCentered});
        }
    }
}

void drawScale(Canvas& canvas, const Box& box, const std::function<vec3(float)>& colorOf,
               const std::vector<std::string>& labels) {
    canvas.shade({box.min, {box.max.x, box.max.y - 1.1F}},
                 [&](vec2 place) { return vec4(colorOf(box.shareOf(place).x), 1); });
    for (size_t i = 0; i < labels.size(); ++i) {
        const float share = static_cast<float>(i) / static_cast<float>(labels.size() - 1);
        canvas.text(box.at({share, 1}), labels[i], {kPlotDimText, 0.8F, {share, 1}});
    }
}

} // namespace shadelab

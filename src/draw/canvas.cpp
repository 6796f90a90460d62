#include "draw/canvas.h"

#include "base/algorithm.h"
#include "base/parallel.h"
#include "base/text.h"
#include "draw/coverage.h"

#include <fmt/format.h>
#include <utility>

namespace shadelab {
namespace {

std::array<vec2, 4> cornersOf(const Box& box) {
    return {box.min, box.at({1, 0}), box.max, box.at({0, 1})};
}

vec2 unitAt(float turns) {
    return {std::cos(2 * kPiF * turns), std::sin(2 * kPiF * turns)};
}

std::string withMinusSign(std::string text) {
    if (text.starts_with('-')) {
        text.replace(0, 1, text.find_first_not_of("-0.") == std::string::npos ? "" : "−");
    }
    return text;
}

} // namespace

Canvas::Canvas(ivec2 size, float pixelsPerUnit, vec2 origin)
    : image_(size, 3, SampleType::Byte), scale_(pixelsPerUnit), origin_(origin),
      coverage_(static_cast<size_t>(size.x) * size.y) {
    shade(whole(), [](vec2 /*place*/) { return vec4(kPlotPaper, 1); });
}

void Canvas::blend(ivec2 pixel, const vec3& color, float opacity) {
    uint8_t* bytes = &image_.bytes()[3 * (static_cast<size_t>(pixel.y) * image_.width() + pixel.x)];
    const vec3 mixed =
        glm::mix(vec3(bytes[0], bytes[1], bytes[2]), 255.0F * glm::clamp(color, 0.0F, 1.0F), opacity) + 0.5F;
    for (int i = 0; i < 3; ++i) {
        bytes[i] = static_cast<uint8_t>(mixed[i]);
    }
}

void Canvas::raise(ivec2 pixel, float coverage) {
    float& held = coverage_[static_cast<size_t>(pixel.y) * image_.width() + pixel.x];
    if (held == 0 && coverage > 0) {
        covered_.push_back(pixel);
    }
    held = glm::max(held, coverage);
}

void Canvas::cover(vec2 from, vec2 to, const Pen& pen, const std::function<float(ivec2, float)>& share) {
    const float width = pen.width * scale_;
    const float dashes = pen.dash > 0 ? glm::distance(from, to) / (2 * pen.dash * scale_) : 0;
    forPixelsOfLine(from, to, width, image_.size(), [&](ivec2 pixel, float coverage, float t) {
        if (glm::fract(t * dashes) < 0.55F) {
            // A line that is thinner than a pixel is fainter instead.
            raise(pixel, coverage * glm::min(width, 1.0F) * (share ? share(pixel, t) : 1));
        }
    });
}

void Canvas::paint(const vec3& color, float opacity) {
    for (const ivec2 pixel : covered_) {
        float& held = coverage_[static_cast<size_t>(pixel.y) * image_.width() + pixel.x];
        blend(pixel, color, opacity * glm::min(held, 1.0F));
        held = 0;
    }
    covered_.clear();
}

void Canvas::polyline(std::span<const vec2> points, const Pen& pen) {
    for (size_t i = 1; i < points.size(); ++i) {
        cover(toPixels(points[i - 1]), toPixels(points[i]), pen, {});
    }
    paint(pen.color, pen.opacity);
}

void Canvas::outline(std::span<const vec2> corners, const Pen& pen) {
    for (size_t i = 0; i < corners.size(); ++i) {
        cover(toPixels(corners[i]), toPixels(corners[(i + 1) % corners.size()]), pen, {});
    }
    paint(pen.color, pen.opacity);
}

void Canvas::outline(const Box& box, const Pen& pen) {
    outline(cornersOf(box), pen);
}

void Canvas::ring(vec2 center, float radius, const Pen& pen) {
    std::array<vec2, 96> points{};
    for (size_t i = 0; i < points.size(); ++i) {
        points[i] = center + radius * unitAt(static_cast<float>(i) / points.size());
    }
    outline(points, pen);
}

void Canvas::arrow(vec2 from, vec2 to, const Pen& pen) {
    line(from, to - normalizeOr(to - from, vec2(0)) * glm::min(0.3F, glm::distance(from, to)), pen);
    arrowhead(to, to - from, pen);
}

void Canvas::arrowhead(vec2 tip, vec2 direction, const Pen& pen) {
    const vec2 along = normalizeOr(direction, vec2(0)) * (0.3F + 2.2F * pen.width);
    const vec2 across = 0.42F * vec2(along.y, -along.x);
    fill(std::array{tip, tip - along + across, tip - along - across}, pen.color, pen.opacity);
}

void Canvas::disc(vec2 center, float radius, const vec3& color, float opacity) {
    line(center, center, {color, 2 * radius, opacity});
}

void Canvas::coverPolygon(std::span<const vec2> corners) {
    constexpr int kLines = 8;
    const std::vector<vec2> pixels = mapToVector(corners, [&](vec2 corner) { return toPixels(corner); });
    forSpansOfPolygon(pixels, kLines, image_.size(), [&](int row, float left, float right) {
        for (int x = static_cast<int>(left); static_cast<float>(x) < right; ++x) {
            const float width =
                glm::min(right, static_cast<float>(x + 1)) - glm::max(left, static_cast<float>(x));
            raise({x, row}, coverage_[static_cast<size_t>(row) * image_.width() + x] + width / kLines);
        }
    });
}

void Canvas::fill(std::span<const vec2> corners, const vec3& color, float opacity) {
    coverPolygon(corners);
    paint(color, opacity);
}

void Canvas::fill(std::span<const vec2> corners, const std::function<vec3(vec2)>& colorAt) {
    coverPolygon(corners);
    for (const ivec2 pixel : std::exchange(covered_, {})) {
        const float coverage =
            std::exchange(coverage_[static_cast<size_t>(pixel.y) * image_.width() + pixel.x], 0.0F);
        blend(pixel, colorAt(fromPixels(vec2(pixel) + 0.5F)), glm::min(coverage, 1.0F));
    }
}

void Canvas::fill(const Box& box, const vec3& color, float opacity) {
    shade(box, [&](vec2 /*place*/) { return vec4(color, opacity); });
}

void Canvas::plate(const Box& box, const vec3& color, float opacity) {
    const float radius = glm::min(0.35F, glm::min(box.size().x, box.size().y) / 2);
    const Box core = box.grown(-radius);
    shade(box.grown(1 / scale_), [&](vec2 place) {
        const float outside = glm::distance(place, glm::clamp(place, core.min, core.max)) - radius;
        return vec4(color, opacity * glm::clamp(0.5F - outside * scale_, 0.0F, 1.0F));
    });
}

void Canvas::shade(const Box& box, const std::function<vec4(vec2)>& colorAt) {
    const ivec2 low = glm::clamp(toPixels(box.min) + 0.5F, vec2(0), vec2(image_.size()));
    const ivec2 high = glm::clamp(toPixels(box.max) + 0.5F, vec2(low), vec2(image_.size()));
    parallelFor(high.y - low.y, 64, [&](int row) {
        for (ivec2 pixel(low.x, low.y + row); pixel.x < high.x; ++pixel.x) {
            const vec4 color = colorAt(fromPixels(vec2(pixel) + 0.5F));
            blend(pixel, color, color.a);
        }
    });
}

void Canvas::picture(const Box& box, const Image& image) {
    const float shrinking = static_cast<float>(image.width()) / glm::max(box.size().x * scale_, 1.0F);
    const int taps = glm::clamp(static_cast<int>(std::ceil(0.7F * shrinking)), 1, 4);
    shade(box, [&](vec2 place) {
        vec4 sum(0);
        for (int i = 0; i < taps * taps; ++i) {
            const vec2 inPixel = (vec2(i % taps, i / taps) + 0.5F) / static_cast<float>(taps) - 0.5F;
            sum += sampleAt(image, box.shareOf(place + inPixel / scale_));
        }
        return sum / static_cast<float>(taps * taps);
    });
}

float Canvas::widthOf(std::string_view words, const Lettering& lettering) const {
    return static_cast<float>(
               textWidth(words, {lettering.size * scale_, lettering.color, lettering.isStrong})) /
           scale_;
}

float Canvas::text(vec2 at, std::string_view words, const Lettering& lettering) {
    const vec2 size(widthOf(words, lettering), lettering.size);
    if (const vec2 corner = glm::round(toPixels(at - lettering.pivot * size)); glm::length(corner) < 1e6F) {
        drawText(image_, corner, words, {lettering.size * scale_, lettering.color, lettering.isStrong});
    }
    return size.x;
}

void Canvas::glyphs(vec2 start, std::string_view text, TextStyle style) {
    style.size *= scale_;
    drawTextOnBaseline(image_, toPixels(start), text, style);
}

void Canvas::label(vec2 at, std::string_view words, const Lettering& lettering) {
    const vec2 size(widthOf(words, lettering), lettering.size);
    const Box box = Box::around(at + (0.5F - lettering.pivot) * size, size + vec2(0.6F, 0.3F));
    plate(box, 0.6F * kPlotPaper, 0.8F);
    text(at, words, lettering);
}

std::vector<std::string> Canvas::linesOf(std::string_view words, float width,
                                         const Lettering& lettering) const {
    std::vector<std::string> lines(1);
    for (const std::string_view word : splitWords(words)) {
        const std::string longer = fmt::format("{} {}", lines.back(), word);
        if (!lines.back().empty() && widthOf(longer, lettering) > width) {
            lines.emplace_back(word);
        } else {
            lines.back() = trim(longer);
        }
    }
    return lines;
}

float Canvas::paragraph(vec2 corner, float width, std::string_view words, const Lettering& lettering) {
    const std::vector<std::string> lines = linesOf(words, width, lettering);
    const float spacing = kLineSpacing * lettering.size;
    for (size_t i = 0; i < lines.size(); ++i) {
        text(corner + vec2(0, (static_cast<float>(i) + 0.5F) * spacing), lines[i], lettering);
    }
    return spacing * static_cast<float>(lines.size());
}

std::string Canvas::elided(std::string words, float width, const Lettering& lettering) const {
    if (widthOf(words, lettering) <= width) {
        return words;
    }
    words.resize(std::min<size_t>(words.size(), 200));
    // A byte of the form 10xxxxxx is the middle of a letter.
    for (bool isWhole = false; !words.empty() && (!isWhole || widthOf(words + "…", lettering) > width);
         words.pop_back()) {
        isWhole = (words.back() & 0xC0) != 0x80;
    }
    return words + "…";
}

vec4 sampleAt(const Image& image, vec2 share) {
    const vec2 point = share * vec2(image.size()) - 0.5F;
    const vec2 corner = glm::floor(point);
    const auto texel = [&](float right, float down) {
        const ivec2 at = glm::clamp(corner + vec2(right, down), vec2(0), vec2(image.size() - 1));
        const uint8_t* bytes =
            &image.bytes()[(static_cast<size_t>(at.y) * image.width() + at.x) * image.channels()];
        return vec4(bytes[0], bytes[1], bytes[2], image.hasAlpha() ? bytes[3] : 255);
    };
    const vec2 t = point - corner;
    return glm::mix(glm::mix(texel(0, 0), texel(1, 0), t.x), glm::mix(texel(0, 1), texel(1, 1), t.x), t.y) /
           255.0F;
}

std::string formatShort(double number) {
    const double size = std::abs(number);
    return size >= 1000 && size < 1e6 ? formatFixed(number, 0) : withMinusSign(fmt::format("{:.3g}", number));
}

std::string formatFixed(double number, int decimals) {
    return withMinusSign(fmt::format("{:.{}f}", number, decimals));
}

} // namespace shadelab

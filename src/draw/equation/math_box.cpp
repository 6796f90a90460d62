#include "draw/equation/math_box.h"

#include "base/algorithm.h"

namespace shadelab {
namespace {

constexpr float kAxis = 0.25F; ///< The height of a minus sign, on which fractions and brackets are centred.
constexpr float kRule = 0.05F;

/// It reaches `reach` above and below the axis.
MathBox tallDelimiter(std::string_view delimiter, float reach, float size) {
    MathBox box;
    if (delimiter == "|" || delimiter == "∥") {
        for (int i = 0; i < (delimiter == "|" ? 1 : 2); ++i) {
            const float x = (0.15F + 0.2F * static_cast<float>(i)) * size;
            box.strokes.push_back({{{x, -kAxis * size - reach}, {x, -kAxis * size + reach}}, kRule * size});
            box.width = x + 0.15F * size;
        }
        return box;
    }
    // The nearest of three designs is scaled, which keeps its stroke about as thick as the letters'.
    const float tall = 2 * reach / size;
    const auto [typeface, natural] = tall < 1.35F  ? std::pair(Typeface::Math, 1.0F)
                                     : tall < 2.4F ? std::pair(Typeface::MathLarge, 1.8F)
                                                   : std::pair(Typeface::MathHuge, 3.0F);
    const float scaled = size * tall / natural;
    box.place(mathText(delimiter, typeface, scaled), {0, kAxis * (scaled - size)});
    return box;
}

} // namespace

void MathBox::place(const MathBox& part, vec2 origin) {
    for (Run run : part.runs) {
        run.start += origin;
        runs.push_back(std::move(run));
    }
    for (const Stroke& stroke : part.strokes) {
        strokes.push_back(
            {mapToVector(stroke.points, [&](vec2 point) { return point + origin; }), stroke.width});
    }
    width = glm::max(width, origin.x + part.width);
    height = glm::max(height, part.height - origin.y);
    depth = glm::max(depth, part.depth + origin.y);
    overhang = part.overhang;
}

MathBox mathText(std::string_view text, Typeface typeface, float size) {
    const TextExtent extent = measureText(text, {.size = size, .typeface = typeface});
    return {extent.width + extent.overhang,
            extent.height,
            extent.depth,
            extent.overhang,
            {{vec2(0), std::string(text), typeface, size}}};
}

MathBox mathFraction(const MathBox& numerator, const MathBox& denominator, float size) {
    const float margin = 0.12F * size;
    const float width = glm::max(numerator.width, denominator.width) + 4 * margin;
    const float rule = -kAxis * size;
    MathBox box{.width = width, .strokes = {{{{margin, rule}, {width - margin, rule}}, kRule * size}}};
    box.place(numerator,
              {(width - numerator.width) / 2, rule - margin - glm::max(numerator.depth, 0.15F * size)});
    box.place(denominator, {(width - denominator.width) / 2,
                            rule + 1.4F * margin + glm::max(denominator.height, 0.55F * size)});
    box.overhang = 0;
    return box;
}

MathBox mathRoot(const MathBox& radicand, float size) {
    const float top = -glm::max(radicand.height, 0.6F * size) - 0.16F * size;
    const float foot = glm::max(radicand.depth, 0.12F * size);
    const float hook = glm::max(glm::mix(foot, top, 0.45F), foot - 0.7F * size);
    MathBox box{.height = kRule * size - top, .depth = foot};
    box.place(radicand, {0.8F * size, 0});
    box.width += 0.1F * size;
    box.strokes.push_back({{{0.08F * size, hook + 0.08F * size},
                            {0.2F * size, hook},
                            {0.42F * size, foot},
                            {0.72F * size, top},
                            {box.width, top}},
                           kRule * size});
    return box;
}

MathBox withScripts(MathBox base, const MathBox& above, const MathBox& below, float size) {
    const bool hasBoth = above.width > 0 && below.width > 0;
    const vec2 raised(base.width, -glm::max(base.height - 0.32F * size, 0.4F * size));
    const vec2 lowered(base.width - base.overhang,
                       glm::max(base.depth - 0.1F * size, (hasBoth ? 0.28F : 0.17F) * size));
    base.place(above, above.width > 0 ? raised : vec2(0));
    base.place(below, below.width > 0 ? lowered : vec2(0));
    base.width += 0.05F * size;
    base.overhang = 0;
    return base;
}

MathBox withLimits(const MathBox& base, const MathBox& above, const MathBox& below, float size) {
    const float gap = 0.15F * size;
    MathBox box{.width = std::max({base.width, above.width, below.width})};
    box.place(base, {(box.width - base.width) / 2, 0});
    box.place(above, {(box.width - above.width) / 2, above.width > 0 ? -base.height - gap - above.depth : 0});
    box.place(below, {(box.width - below.width) / 2, below.width > 0 ? base.depth + gap + below.height : 0});
    return box;
}

MathBox withAccent(MathBox base, std::string_view accent, float size) {
    constexpr float kSmallLetter = 0.44F; // An accent is designed to stand over one.
    MathBox mark = mathText(accent, Typeface::Math, size);
    const vec2 origin((base.width - mark.width) / 2 + 0.07F * size,
                      -glm::max(base.height - kSmallLetter * size, 0.0F));
    mark.width = 0;
    mark.overhang = base.overhang;
    base.place(mark, origin);
    return base;
}

MathBox withLineOver(MathBox base, bool isArrow, float size) {
    const vec2 end(glm::max(base.width, 0.5F * size), -base.height - 0.17F * size);
    const vec2 barb = vec2(0.13F, 0.09F) * size;
    base.strokes.push_back({{{0.08F * size, end.y}, end}, kRule * size});
    if (isArrow) {
        base.strokes.push_back({{end - barb, end, end - barb * vec2(1, -1)}, kRule * size});
    }
    base.height = barb.y - end.y;
    return base;
}

MathBox withDelimiters(const MathBox& inner, std::string_view left, std::string_view right, float size) {
    const float reach = std::max({inner.height - kAxis * size, inner.depth + kAxis * size, 0.5F * size});
    MathBox box = tallDelimiter(left, reach, size);
    box.append(inner);
    box.append(tallDelimiter(right, reach, size));
    return box;
}

MathBox mathTable(const std::vector<std::vector<MathBox>>& rows, bool isCentered, float size) {
    std::vector<float> widths;
    for (const std::vector<MathBox>& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (size_t i = 0; i < row.size(); ++i) {
            widths[i] = glm::max(widths[i], row[i].width);
        }
    }
    MathBox stacked;
    float top = 0;
    for (const std::vector<MathBox>& row : rows) {
        MathBox line{.height = 0.75F * size, .depth = 0.25F * size};
        float left = 0;
        for (size_t i = 0; i < row.size(); left += widths[i++] + 0.9F * size) {
            line.place(row[i], {left + (isCentered ? (widths[i] - row[i].width) / 2 : 0), 0});
        }
        stacked.place(line, {0, top + line.height});
        top = stacked.depth + (isCentered ? 0.1F : 0.3F) * size;
    }
    MathBox table;
    table.place(stacked, {0, -stacked.depth / 2 - kAxis * size});
    table.height = stacked.depth / 2 + kAxis * size;
    return table;
}

MathBox mathLines(std::span<const MathBox> lines) {
    MathBox stacked;
    for (const MathBox& line : lines) {
        const float top = stacked.width > 0 ? stacked.depth + 0.32F : 0;
        stacked.place(line, {0, top + line.height});
    }
    return stacked;
}

void drawMath(Canvas& canvas, vec2 corner, const MathBox& math, float size, const vec3& color) {
    const vec2 origin = corner + vec2(0, math.height * size);
    for (const MathBox::Run& run : math.runs) {
        canvas.glyphs(origin + size * run.start, run.text,
                      {.size = size * run.size, .color = color, .typeface = run.typeface});
    }
    for (const MathBox::Stroke& stroke : math.strokes) {
        canvas.polyline(mapToVector(stroke.points, [&](vec2 point) { return origin + size * point; }),
                        {color, size * stroke.width});
    }
}

} // namespace shadelab
